#include "core/keeper/host_posix.h"

#include "core/keeper/output_drain_posix.h"

#include <sys/ioctl.h>
#include <sys/select.h>
#include <sys/socket.h>

#include <algorithm>
#include <array>
#include <cerrno>

namespace lastcall::keeper {
namespace {

/// Static, so that a keeper pays only for the pages that its command's output touches.
std::array<char, std::size_t{64} * 1024> readBuffer;

/// A service that has been quiet for this long has got past its start, and is likely to run until it is stopped.
constexpr timespec quietBeforePreparing{.tv_sec = 0, .tv_nsec = 200'000'000};

class DescriptorSet {
public:
    DescriptorSet() { FD_ZERO(&m_set); }

    void add(int descriptor) {
        if (descriptor >= 0)
            FD_SET(descriptor, &m_set);
        m_end = std::max(m_end, descriptor + 1);
    }
    bool has(int descriptor) { return descriptor >= 0 && FD_ISSET(descriptor, &m_set); }
    fd_set *get() { return &m_set; }
    /// One more than its highest descriptor.
    int end() const { return m_end; }

private:
    fd_set m_set;
    int m_end = 0;
};

timespec timeUntil(Clock::time_point until) {
    const auto left = std::max(until - Clock::now(), Clock::duration::zero());
    const auto seconds = std::chrono::floor<std::chrono::seconds>(left);
    return {.tv_sec = seconds.count(), .tv_nsec = std::chrono::nanoseconds(left - seconds).count()};
}

} // namespace

void PosixHost::wait(Listener &listener, std::optional<Clock::time_point> until, bool sending) {
    if (const auto next = m_tree.nextUpdate())
        until = std::min(until.value_or(*next), *next);
    const bool preparing = !until && m_tree.canPrepareStop();
    const timespec timeout = until ? timeUntil(*until) : quietBeforePreparing;

    const int link = m_link.descriptor();
    const int output = m_tree.output().get();
    const int notify = m_tree.notifySocket() ? m_tree.notifySocket()->descriptor() : -1;
    const int tracker = m_tree.trackerDescriptor();
    const int children = m_tree.childDescriptor();
    DescriptorSet readable;
    DescriptorSet writable;
    for (const int descriptor : {link, output, notify, tracker, children})
        readable.add(descriptor);
    writable.add(sending ? link : -1);
    const auto watch = [&](const Watched &watched) {
        readable.add(watched.descriptor);
        writable.add(watched.full ? watched.descriptor : -1);
    };
    watch(m_terminal.master());
    for (const Watched *viewer : m_terminal.viewers())
        watch(*viewer);

    const timespec *limit = until || preparing ? &timeout : nullptr;
    const int ready = ::pselect(readable.end(), readable.get(), writable.get(), nullptr, limit, nullptr);
    if (ready <= 0)
        readable = {};
    if (ready == 0 && preparing)
        m_tree.prepareStop();

    if (readable.has(output))
        readOutput(listener);
    if (readable.has(m_terminal.master().descriptor))
        readTerminal(listener, false);
    if (readable.has(notify))
        readNotifications(listener);
    if (readable.has(link))
        readLink(listener);
    m_tree.update(readable.has(children), readable.has(tracker));
}

void PosixHost::drain(Listener &listener) {
    // Reads only what is in the pipe now, since a writer may go on for ever.
    int waiting = 0;
    if (m_tree.output())
        ::ioctl(m_tree.output().get(), FIONREAD, &waiting);
    for (std::size_t count = 1; waiting > 0 && count > 0; waiting -= static_cast<int>(count))
        count = readOutput(listener);
    // A terminal does not tell how much it holds, but that is less than two buffers.
    for (int round = 0; round < 2 && m_terminal.master().descriptor >= 0; ++round)
        if (readTerminal(listener, true) < readBuffer.size())
            break;
    readNotifications(listener);
}

std::vector<LeftProcess> PosixHost::releaseLeft() {
    std::vector<LeftProcess> left = m_tree.left();
    if (left.empty())
        return left;
    left.push_back({startOutputDrain(m_tree.output() ? m_tree.output().get() : m_terminal.master().descriptor)});
    m_terminal.dismissHolder();
    return left;
}

void PosixHost::readLink(Listener &listener) {
    // This fits in pages of the stack that are in use anyway, which those of readBuffer may never be.
    std::array<char, 512> bytes{};
    ssize_t count = 0;
    do {
        count = ::recv(m_link.descriptor(), bytes.data(), bytes.size(), MSG_DONTWAIT);
        if (count > 0)
            listener.onLinkBytes({bytes.data(), static_cast<std::size_t>(count)});
    } while (count == std::ssize(bytes));
    if (count == 0 || (count < 0 && errno != EAGAIN)) {
        m_link.close();
        listener.onLinkLost();
    }
}

std::size_t PosixHost::readOutput(Listener &listener) {
    const ssize_t count = ::read(m_tree.output().get(), readBuffer.data(), readBuffer.size());
    if (count == 0)
        m_tree.output().reset();
    if (count <= 0)
        return 0;
    const auto size = static_cast<std::size_t>(count);
    if (size == readBuffer.size() && !std::exchange(m_widened, true))
        widenPipe(m_tree.output().get());
    listener.onOutput({readBuffer.data(), size});
    return size;
}

/// A terminal gives at most 4 KB to one read. During a flood, several are gathered, to be dealt with together.
std::size_t PosixHost::readTerminal(Listener &listener, bool toTheEnd) {
    constexpr ssize_t flood = 1024;
    std::size_t size = 0;
    while (size < readBuffer.size()) {
        const ssize_t count = ::read(m_terminal.master().descriptor, &readBuffer[size], readBuffer.size() - size);
        if (count == 0 || (count < 0 && errno != EAGAIN && errno != EINTR))
            m_terminal.stopWatching();
        size += static_cast<std::size_t>(std::max<ssize_t>(count, 0));
        if (count < (toTheEnd ? 1 : flood))
            break;
    }
    if (size > 0)
        listener.onOutput({readBuffer.data(), size});
    return size;
}

void PosixHost::readNotifications(Listener &listener) {
    constexpr int mostAtOnce = 1024;
    for (int count = 0; count < mostAtOnce && m_tree.notifySocket(); ++count) {
        const auto datagram = m_tree.notifySocket()->receive(readBuffer);
        if (!datagram)
            return;
        if (!datagram->empty())
            listener.onNotification(*datagram);
    }
}

} // namespace lastcall::keeper
