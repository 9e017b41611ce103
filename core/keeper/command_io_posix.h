#pragma once

#include "core/keeper/messages.h"
#include "core/os/descriptor_posix.h"

#include <span>

/// The pipes and the socket between a keeper and its command, where Linux and macOS differ.
namespace lastcall::keeper {

/// Turns the command's end of a pipe into one that both reads and writes, where the system can. The pipe then stays
/// whole if the keeper dies, so the command gets neither SIGPIPE nor the end of its input.
os::Descriptor reopenBothWays(os::Descriptor end);

/// Opens a command's output pipe through one of its processes. Empty if that process does not have the pipe, or the
/// system cannot do this.
os::Descriptor reopenOutput(std::int64_t pid, std::int64_t outputId);

/// Gives a pipe that is filling up more room.
void widenPipe(int descriptor);

/// Whether some thread is blocked in a read of the terminal, of which this is a non-blocking descriptor. False where
/// the system does not tell.
bool hasBlockedReader(int slave);

/// Where a command sends sd_notify datagrams. The address follows from the context and the command's serial, so a
/// keeper that adopts the command can listen at the same one.
class NotifySocket {
public:
    NotifySocket(const Context &context, std::int64_t serial);
    NotifySocket(const NotifySocket &) = delete;
    ~NotifySocket();

    int descriptor() const { return m_socket.get(); }
    /// For NOTIFY_SOCKET; empty if there is no socket.
    const std::string &address() const { return m_address; }

    /// The next datagram, or nothing if there is none. One from another user's process outside the tree is returned
    /// empty.
    std::optional<std::string_view> receive(std::span<char> buffer);

private:
    os::Descriptor m_socket;
    std::string m_address;
};

} // namespace lastcall::keeper
