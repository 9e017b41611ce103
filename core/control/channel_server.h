#pragma once

#include "core/control/channel.h"

#include <QLocalServer>

#include <functional>

namespace lastcall::control {

/// Listens for keepers, and turns away the processes of other users.
class ChannelServer : public QLocalServer {
public:
    using Handler = std::function<void(std::unique_ptr<Channel>)>;

    explicit ChannelServer(Handler onKeeper);

private:
    void incomingConnection(quintptr descriptor) override;

    Handler m_onKeeper;
};

} // namespace lastcall::control
