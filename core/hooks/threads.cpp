#include "core/hooks/threads.h"

#include "core/hooks/this_process.h"

#include <cstdio>
#include <future>
#include <mutex>
#include <thread>
#include <utility>

namespace lastcall::hooks {

void startNamedThread(std::string name, std::function<void()> work) {
    // The thread must not end while it is being detached. MinGW would then hand its record to two later threads, of
    // which one never runs and the other runs on freed memory.
    const auto detaching = std::make_shared<std::mutex>();
    const std::scoped_lock untilDetached(*detaching);
    std::thread([name = std::move(name), work = std::move(work), detaching] {
        nameThisThread(name);
        work();
        const std::scoped_lock detached(*detaching);
    }).detach();
}

bool runWithin(Duration limit, std::string_view name, const std::function<void()> &work) {
    const auto task = std::make_shared<std::packaged_task<void()>>(work);
    const std::future<void> ended = task->get_future();
    if (!tryStartNamedThread(name, [task] { (*task)(); }))
        (*task)();
    return ended.wait_for(limit) == std::future_status::ready;
}

TimePoint fromNow(Duration wait) {
    return Clock::now() + bounded(wait);
}

void logToStandardError(const std::string &line) {
    static_cast<void>(std::fputs(("lastcall: " + line + '\n').c_str(), stderr));
    static_cast<void>(std::fflush(stderr));
}

} // namespace lastcall::hooks
