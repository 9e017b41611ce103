#pragma once

#include <exception>
#include <new>
#include <string>

namespace lastcall::hooks {

/// In place of `throw;`, wherever the exception may reach the program. If nobody catches a `throw;`, MinGW's unwinder
/// aborts without calling std::terminate, and no hook runs.
[[noreturn]] inline void rethrow() {
    if (const std::exception_ptr error = std::current_exception())
        std::rethrow_exception(error);
    // It is no C++ exception: the thread is being cancelled.
    throw;
}

/// Calls `work`, and gives up whatever it has locked before an exception of its goes on.
///
/// For an exception that nobody catches, std::terminate is called with the stack as it stands. That begins the
/// shutdown, which would then wait for ever for the thrower's locks. So every public call that locks goes through this.
template <typename Work>
decltype(auto) unwindingOnThrow(Work &&work) {
    try {
        return work();
    } catch (...) {
        rethrow();
    }
}

/// Calls `work`, which the shutdown can do without, and says whether there was the memory for it.
template <typename Work>
bool ifMemoryAllows(Work &&work) {
    try {
        work();
        return true;
    } catch (const std::bad_alloc &) {
        return false;
    }
}

/// The exception's message, if it has one.
inline std::string describeException(const std::exception_ptr &error) {
    try {
        std::rethrow_exception(error);
    } catch (const std::exception &known) {
        return known.what();
    } catch (...) {
        return "an exception that is no std::exception";
    }
}

} // namespace lastcall::hooks
