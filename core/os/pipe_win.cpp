#include "core/os/pipe_win.h"

#include "core/os/user_win.h"

#include <atomic>

namespace lastcall::os {
namespace {

constexpr DWORD pipeChunk = 64 * 1024;

} // namespace

PipeEnds makePipe(DWORD theirFlags) {
    static std::atomic<unsigned> count = 0;
    LARGE_INTEGER now{};
    QueryPerformanceCounter(&now);
    const std::wstring name = LR"(\\.\pipe\lastcall-)" + std::to_wstring(GetCurrentProcessId()) + L'-' +
                              std::to_wstring(now.QuadPart) + L'-' + std::to_wstring(++count);
    Handle ours(CreateNamedPipeW(name.c_str(),
                                 PIPE_ACCESS_DUPLEX | FILE_FLAG_OVERLAPPED | FILE_FLAG_FIRST_PIPE_INSTANCE,
                                 PIPE_REJECT_REMOTE_CLIENTS, 1, pipeChunk, pipeChunk, 0, privateToUser()));
    if (!ours)
        return {};
    Handle theirs(
        CreateFileW(name.c_str(), GENERIC_READ | GENERIC_WRITE, 0, nullptr, OPEN_EXISTING, theirFlags, nullptr));
    return theirs ? PipeEnds{std::move(ours), std::move(theirs)} : PipeEnds{};
}

Pipe::Pipe(Handle handle)
    : m_handle(std::move(handle)), m_readable(CreateEventW(nullptr, TRUE, TRUE, nullptr)),
      m_writable(CreateEventW(nullptr, TRUE, TRUE, nullptr)),
      m_incoming(std::make_unique_for_overwrite<char[]>(pipeChunk)) {
    m_read.hEvent = readable();
    m_write.hEvent = writable();
}

Pipe::~Pipe() {
    // Windows may write to this object's buffers until it has set the events, so wait for those.
    CancelIoEx(m_handle.get(), nullptr);
    m_readable.signalled(INFINITE);
    m_writable.signalled(INFINITE);
}

std::optional<std::string_view> Pipe::read() {
    if (!m_reading && !ReadFile(m_handle.get(), m_incoming.get(), pipeChunk, nullptr, &m_read) &&
        GetLastError() != ERROR_IO_PENDING) {
        SetEvent(readable());
        return std::nullopt;
    }
    m_reading = !m_readable.signalled();
    DWORD count = 0;
    if (!m_reading && !GetOverlappedResult(m_handle.get(), &m_read, &count, FALSE))
        return std::nullopt;
    return std::string_view(m_incoming.get(), count);
}

std::size_t Pipe::unreadLimit() const {
    DWORD waiting = 0;
    PeekNamedPipe(m_handle.get(), nullptr, 0, nullptr, &waiting, nullptr);
    return std::size_t{waiting} + pipeChunk;
}

std::optional<std::size_t> Pipe::write(std::string_view bytes) {
    if (!m_writable.signalled())
        return 0;
    m_outgoing = bytes.substr(0, pipeChunk);
    if (WriteFile(m_handle.get(), m_outgoing.data(), static_cast<DWORD>(m_outgoing.size()), nullptr, &m_write) ||
        GetLastError() == ERROR_IO_PENDING)
        return m_outgoing.size();
    SetEvent(writable());
    return std::nullopt;
}

} // namespace lastcall::os
