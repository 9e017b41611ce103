#pragma once

#include "core/keeper/host.h"
#include "core/os/descriptor_posix.h"

namespace lastcall::keeper {

/// The engine starts the fork server with a socket as this descriptor. It sends the Context, and then single bytes:
/// `newKeeperByte`, with a socket attached, for each keeper that it wants, and `quitByte` when it ends in order. For a
/// keeper that will launch a command with pipes, `pipedKeeperByte` takes the place of the first. The fork server
/// answers each of those two with a `newKeeperByte`, as a receipt. Version 0.1 asks with another byte, and gets no
/// receipt.
inline constexpr int forkServerDescriptor = 3;
inline constexpr char newKeeperByte = 'n';
inline constexpr char pipedKeeperByte = 'p';
inline constexpr char quitByte = 'q';

/// Sends a byte together with the descriptor `attached`, or alone if that is -1.
bool sendByte(int socket, char byte, int attached);
/// Waits for a byte, and for the descriptor that may come with it. Nothing at the end of the stream.
std::optional<char> receiveByte(int socket, os::Descriptor &attached);

/// A non-blocking connection to the local socket at `address`. Empty unless a process of the same user listens there.
os::Descriptor connectToOwnProcess(const std::string &address);

class SocketLink final : public Link {
public:
    explicit SocketLink(os::Descriptor socket);

    int descriptor() const { return m_socket.get(); }
    void close() { m_socket.reset(); }

    bool engineAlive() override;
    std::size_t send(std::string_view bytes) override;
    bool reconnect(const std::string &address) override;
    bool startEngine(const Context &context) override;

private:
    os::Descriptor m_socket;
};

} // namespace lastcall::keeper
