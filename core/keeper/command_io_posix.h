#pragma once

#include "core/keeper/messages.h"
#include "core/os/descriptor_posix.h"

#include <span>

/// The pipes and the socket between a keeper and its command, where Linux and macOS differ.
namespace lastcall::keeper {

/// An end of a pipe for the command. Where the system allows, it is open both ways, so that the keeper's death gives
/// the command neither SIGPIPE nor the end of its input.
os::Descriptor endThatOutlivesUs(os::Descriptor end);

/// Opens the output pipe again through a process that has it; empty if this one has not, or the system cannot.
os::Descriptor reopenOutput(std::int64_t pid, std::int64_t outputId);

/// Gives a pipe that is filling up more room.
void widenPipe(int descriptor);

/// Where a command sends sd_notify datagrams. The address depends only on the run and the serial, so a keeper that
/// adopts the command hears it too.
class NotifySocket {
public:
    NotifySocket(const Context &context, std::int64_t serial);
    NotifySocket(const NotifySocket &) = delete;
    ~NotifySocket();

    int descriptor() const { return m_socket.get(); }
    /// For NOTIFY_SOCKET; empty if there is no socket.
    const std::string &address() const { return m_address; }

    /// The next datagram, which is empty if it came from a stranger; nothing if there is none.
    std::optional<std::string_view> receive(std::span<char> buffer);

private:
    os::Descriptor m_socket;
    std::string m_address;
};

} // namespace lastcall::keeper
