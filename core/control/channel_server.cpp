#include "core/control/channel_server.h"

#include "core/os/local_peer.h"

namespace lastcall::control {

ChannelServer::ChannelServer(Handler onKeeper) : m_onKeeper(std::move(onKeeper)) {}

void ChannelServer::incomingConnection(quintptr descriptor) {
    const auto socket = static_cast<std::intptr_t>(descriptor);
    const bool trusted = os::peerIsSameUser(socket);
    if (auto channel = Channel::fromSocket(socket); trusted)
        m_onKeeper(std::move(channel));
}

} // namespace lastcall::control
