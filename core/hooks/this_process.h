#pragma once

#include <cstdint>
#include <string>

namespace lastcall::hooks {

/// Tells a forked copy of the process from the original.
std::int64_t processId();
/// Whether the system has ended every other thread already. Windows does so before it unloads a process's DLLs, which
/// is when their static objects are destroyed and their atexit functions run.
bool otherThreadsWereEnded();
/// Ends the process at once, with no handler, destructor or flush.
[[noreturn]] void endProcess(int status);
/// Names the calling thread for debuggers and process lists. Linux keeps the first 15 bytes.
void nameThisThread(const std::string &name) noexcept;

/// Calls `function` when this thread's thread_local objects are destroyed, which std::exit does before all else.
/// A second call replaces the first. Windows has no such order, so there it does nothing, and nor does it when the
/// memory has run out. With glibc, a thread's first call waits for as long as another thread is loading a plugin.
void callAtThreadEnd(void (*function)());
/// Whether this is the thread of main(). Windows cannot tell, and says no.
bool onMainThread();

} // namespace lastcall::hooks
