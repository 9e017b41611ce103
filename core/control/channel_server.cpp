#include "core/control/channel_server.h"

#include "core/os/local_peer.h"
#include "core/store/stack_paths.h"

namespace lastcall::control {

ChannelServer::ChannelServer(Handler onKeeper) : m_onKeeper(std::move(onKeeper)) {
    setSocketOptions(store::socketNeedsAccessOption() ? UserAccessOption : NoOptions);
}

std::optional<QString> ChannelServer::listenAt(const QString &address) {
    if (auto problem = store::prepareSocket(address))
        return problem;
    if (!listen(address))
        return "cannot listen at " + address + ": " + errorString();
    return std::nullopt;
}

void ChannelServer::incomingConnection(quintptr descriptor) {
    const auto socket = static_cast<std::intptr_t>(descriptor);
    const bool trusted = os::peerIsSameUser(socket);
    if (auto channel = Channel::fromSocket(socket); trusted)
        m_onKeeper(std::move(channel));
}

} // namespace lastcall::control
