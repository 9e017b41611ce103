#pragma once

#include <lastcall/runtime.h>

#include <map>

namespace lastcall::child {

/// Something that a program does with its Runtime. The child program takes them by name, one after another.
using Act = void (*)(Runtime &);
using Acts = std::map<std::string, Act>;
/// Something that it does first.
using Preparations = std::map<std::string, void (*)(RuntimeOptions &)>;

Acts hookActs();
Acts endingActs();
Acts mishapActs();
Acts systemActs();
Preparations mishapPreparations();
Preparations systemPreparations();

/// In place of any acts: see stress.cpp.
void playStress(const std::string &seed);

/// Writes one line to the standard output, at once.
void say(const std::string &line);
[[noreturn]] void sleepForEver();
/// Waits for a line from the test.
void awaitCue();
void awaitStop(const std::stop_token &token);
std::string threadName();
/// Has the library hear of SIGINT or SIGTERM, or of what stands for them on Windows, before it returns.
void raiseInterrupt();
void raiseTermination();

} // namespace lastcall::child
