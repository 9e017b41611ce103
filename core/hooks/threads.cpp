#include "core/hooks/threads.h"

#include "core/hooks/detached_thread.h"
#include "core/hooks/this_process.h"

#include <cstdio>
#include <future>
#include <utility>

namespace lastcall::hooks {

void startNamedThread(std::string name, std::function<void()> work) {
    runDetached([name = std::move(name), work = std::move(work)] {
        nameThisThread(name);
        work();
    });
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
