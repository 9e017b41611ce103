#pragma once

#include "core/hooks/plan.h"

#include <exception>
#include <functional>
#include <string>
#include <string_view>

namespace lastcall::hooks {

/// Runs `work` on a detached thread of that name. Throws if the system has no thread or memory to give.
void startNamedThread(std::string name, std::function<void()> work);

/// The same, but says whether it could.
template <typename Work>
bool tryStartNamedThread(std::string_view name, const Work &work) noexcept {
    try {
        startNamedThread(std::string(name), work);
        return true;
    } catch (const std::exception &) {
        return false;
    }
}

/// Runs work that may block on a thread of its own, and says whether it ended within `limit`.
/// If no thread is to be had, it runs on this one.
bool runWithin(Duration limit, std::string_view name, const std::function<void()> &work);

/// The point `wait` from now, safe from overflow.
TimePoint fromNow(Duration wait);
/// The default log.
void logToStandardError(const std::string &line);

} // namespace lastcall::hooks
