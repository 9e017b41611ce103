#include "core/keeper/host_win.h"

#include "core/os/local_peer.h"
#include "core/os/process_control_win.h"

#include <algorithm>

namespace lastcall::keeper {
namespace {

DWORD millisecondsUntil(Clock::time_point until) {
    const auto left = std::chrono::ceil<std::chrono::milliseconds>(until - Clock::now());
    return static_cast<DWORD>(std::clamp<std::int64_t>(left.count(), 0, INFINITE - 1));
}

} // namespace

os::Handle connectToOwnProcess(const std::string &address) {
    os::Handle pipe(CreateFileW(os::wideText(address).c_str(), GENERIC_READ | GENERIC_WRITE, 0, nullptr, OPEN_EXISTING,
                                FILE_FLAG_OVERLAPPED | SECURITY_SQOS_PRESENT | SECURITY_IDENTIFICATION, nullptr));
    return pipe && os::peerIsSameUser(reinterpret_cast<std::intptr_t>(pipe.get())) ? std::move(pipe) : os::Handle();
}

PipeLink::~PipeLink() {
    if (m_pipe)
        WaitForSingleObject(m_pipe->writable(), INFINITE);
}

bool PipeLink::reconnect(const std::string &address) {
    os::Handle pipe = connectToOwnProcess(address);
    if (!pipe)
        return false;
    m_pipe.emplace(std::move(pipe));
    return true;
}

bool PipeLink::startEngine(const Context &context) {
    if (context.takeOverCommand.empty())
        return false;
    // The new engine inherits this event, and so its name is taken for as long as that engine lives.
    const std::wstring name = os::wideText("Local\\lastcall-take-over-" + context.token);
    const os::Handle claim(CreateEventW(nullptr, TRUE, FALSE, name.c_str()));
    if (claim && GetLastError() == ERROR_ALREADY_EXISTS)
        return false;
    os::startOutsideJob({.program = os::wideText(context.takeOverCommand.front()),
                         .commandLine = os::commandLine(context.takeOverCommand),
                         .flags = DETACHED_PROCESS | CREATE_NEW_PROCESS_GROUP,
                         .passed = claim.get()});
    return true;
}

std::optional<Message> PipeLink::receive(Decoder &decoder) {
    for (;;) {
        if (auto message = decoder.next(); message || decoder.broken())
            return message;
        WaitForSingleObject(m_pipe->readable(), INFINITE);
        const auto bytes = m_pipe->read();
        if (!bytes)
            return std::nullopt;
        decoder.feed(*bytes);
    }
}

void WindowsHost::wait(Listener &listener, std::optional<Clock::time_point> until, bool sending) {
    if (const auto next = m_tree.nextUpdate())
        until = std::min(until.value_or(*next), *next);
    const std::optional<os::Pipe> &line = m_link.pipe();
    std::vector<HANDLE> handles{line ? line->readable() : nullptr, line && sending ? line->writable() : nullptr,
                                output() ? output()->readable() : nullptr,
                                m_tree.mailslot() ? m_tree.mailslot()->filled() : nullptr, m_tree.watched()};
    m_console.addEvents(handles);
    std::erase(handles, nullptr);
    const DWORD timeout = until ? millisecondsUntil(*until) : INFINITE;
    if (handles.empty())
        Sleep(timeout);
    else
        WaitForMultipleObjects(static_cast<DWORD>(handles.size()), handles.data(), FALSE, timeout);

    readOutput(listener);
    readNotifications(listener);
    readLink(listener);
    m_tree.update();
}

void WindowsHost::drain(Listener &listener) {
    if (m_tree.empty())
        m_console.close([&] { readOutput(listener); });
    // Reads only what is in the pipe now, since a writer may go on for ever.
    std::size_t left = output() ? output()->unreadLimit() : 0;
    for (std::size_t count = 1; left > 0 && count > 0; left -= std::min(left, count))
        count = readOutput(listener);
    if (m_tree.mailslot())
        m_tree.mailslot()->catchUp();
    readNotifications(listener);
}

void WindowsHost::readLink(Listener &listener) {
    if (!m_link.pipe())
        return;
    if (const auto bytes = m_link.pipe()->read()) {
        listener.onLinkBytes(*bytes);
    } else {
        m_link.pipe().reset();
        listener.onLinkLost();
    }
}

std::size_t WindowsHost::readOutput(Listener &listener) {
    const auto bytes = output() ? output()->read() : std::nullopt;
    if (!bytes)
        output().reset();
    else if (!bytes->empty())
        listener.onOutput(*bytes);
    return bytes ? bytes->size() : 0;
}

void WindowsHost::readNotifications(Listener &listener) {
    if (m_tree.mailslot())
        for (const std::string &datagram : m_tree.mailslot()->take())
            listener.onNotification(datagram);
}

} // namespace lastcall::keeper
