#pragma once

#include "core/control/channel.h"

#include <QLocalServer>

#include <functional>
#include <optional>

namespace lastcall::control {

/// Listens for keepers, and turns away the processes of other users.
class ChannelServer : public QLocalServer {
public:
    using Handler = std::function<void(std::unique_ptr<Channel>)>;

    explicit ChannelServer(Handler onKeeper);

    /// Says why, if it cannot listen.
    std::optional<QString> listenAt(const QString &address);

private:
    void incomingConnection(quintptr descriptor) override;

    Handler m_onKeeper;
};

} // namespace lastcall::control
