#include "core/os/input_watch_posix.h"

#include <sys/event.h>

#include <array>
#include <cstdint>

namespace lastcall::os {
namespace {

bool changeWatch(int queue, int watched, std::uint16_t action) {
    struct kevent event {};
    EV_SET(&event, watched, EVFILT_READ, action, 0, 0, nullptr);
    return ::kevent(queue, &event, 1, nullptr, 0, nullptr) == 0;
}

} // namespace

InputWatch::InputWatch() : m_queue(::kqueue()) {}

bool InputWatch::add(int watched) {
    return changeWatch(m_queue.get(), watched, EV_ADD);
}

void InputWatch::remove(int watched) {
    changeWatch(m_queue.get(), watched, EV_DELETE);
}

std::vector<int> InputWatch::ready() {
    std::array<struct kevent, mostAtOnce> events;
    const timespec now{};
    const int count = ::kevent(m_queue.get(), nullptr, 0, events.data(), mostAtOnce, &now);
    std::vector<int> found(count > 0 ? static_cast<std::size_t>(count) : 0);
    for (std::size_t at = 0; at < found.size(); ++at)
        found[at] = static_cast<int>(events[at].ident);
    return found;
}

} // namespace lastcall::os
