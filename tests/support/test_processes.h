#pragma once

#include "core/os/process_table.h"

class QProcess;

/// What ScratchStack needs of the platform.
namespace lastcall::test {

/// The process will start as from a fresh login: in a session of its own, with default signals.
void isolate(QProcess &process);

/// What this process starts from now on bears the mark, given that the "NAME=value" is in its environment.
void markOwnChildren(const std::string &assignment);

/// Whether the process has this "NAME=value" in its environment, or this word among its arguments.
bool bearsMark(std::int64_t pid, const std::string &assignment, const std::string &argument);

/// As `kill -9` does, to this very process.
void killOutright(const os::ProcessId &process);
/// Keeps it from doing anything until it is killed.
void suspend(const os::ProcessId &process);

/// Whether this is a Windows program that Wine runs.
bool underWine();

} // namespace lastcall::test
