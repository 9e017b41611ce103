#include "core/os/input_watch_posix.h"

#include <sys/epoll.h>

#include <array>

namespace lastcall::os {

InputWatch::InputWatch() : m_queue(::epoll_create1(EPOLL_CLOEXEC)) {}

bool InputWatch::add(int watched) {
    epoll_event event{.events = EPOLLIN, .data = {.fd = watched}};
    return ::epoll_ctl(m_queue.get(), EPOLL_CTL_ADD, watched, &event) == 0;
}

void InputWatch::remove(int watched) {
    ::epoll_ctl(m_queue.get(), EPOLL_CTL_DEL, watched, nullptr);
}

std::vector<int> InputWatch::ready() {
    std::array<epoll_event, mostAtOnce> events;
    const int count = ::epoll_wait(m_queue.get(), events.data(), mostAtOnce, 0);
    std::vector<int> found(count > 0 ? static_cast<std::size_t>(count) : 0);
    for (std::size_t at = 0; at < found.size(); ++at)
        found[at] = events[at].data.fd;
    return found;
}

} // namespace lastcall::os
