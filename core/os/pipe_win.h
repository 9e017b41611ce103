#pragma once

#include "core/os/handle_win.h"

#include <memory>
#include <optional>

namespace lastcall::os {

/// Both are empty if the pipe could not be made.
struct PipeEnds {
    Handle ours; ///< Opened for overlapped use, as Pipe needs.
    Handle theirs;
};

/// A two-way pipe that nobody else can open. `theirFlags` is FILE_FLAG_OVERLAPPED if that end is for a Pipe too.
PipeEnds makePipe(DWORD theirFlags);

/// Reads and writes an overlapped pipe without ever blocking.
class Pipe {
public:
    explicit Pipe(Handle handle);
    /// Abandons what is under way.
    ~Pipe();
    Pipe(const Pipe &) = delete;
    Pipe &operator=(const Pipe &) = delete;

    /// Set while read() is worth calling.
    HANDLE readable() const { return m_readable.get(); }
    /// The bytes that have come, which may be none. They are valid until the next call. No value at the end of the
    /// stream.
    std::optional<std::string_view> read();
    /// At most this many bytes have been written to the pipe and not yet returned by read().
    std::size_t unreadLimit() const;

    /// Set while no write is under way.
    HANDLE writable() const { return m_writable.get(); }
    /// Takes some of the bytes, unless a write is under way, and returns how many. No value if the reader has gone.
    std::optional<std::size_t> write(std::string_view bytes);

private:
    Handle m_handle;
    Handle m_readable;
    Handle m_writable;
    OVERLAPPED m_read{};
    OVERLAPPED m_write{};
    std::unique_ptr<char[]> m_incoming;
    std::string m_outgoing;
    bool m_reading = false;
};

} // namespace lastcall::os
