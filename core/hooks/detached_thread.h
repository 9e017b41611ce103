#pragma once

#include <memory>
#include <mutex>
#include <thread>
#include <utility>

namespace lastcall::hooks {

/// In place of std::thread::detach(). Throws if the system has no thread or memory to give.
///
/// The thread cannot end before it is detached. If it did, MinGW would hand its record to a later thread while the
/// first still writes to it, and that later thread, or the one after, would never run or would crash the process.
template <typename Work>
void runDetached(Work work) {
    const auto detaching = std::make_shared<std::mutex>();
    const std::scoped_lock untilDetached(*detaching);
    std::thread([work = std::move(work), detaching] {
        work();
        const std::scoped_lock detached(*detaching);
    }).detach();
}

} // namespace lastcall::hooks
