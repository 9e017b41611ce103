#pragma once

#include <QObject>

#include <memory>
#include <string_view>

namespace lastcall::runs {

/// The engine's end of the connection to one keeper. It never blocks, and emits every byte received before closed().
class Channel : public QObject {
    Q_OBJECT

public:
    /// Takes over a connected local socket, as QLocalServer gives it.
    static std::unique_ptr<Channel> fromSocket(std::intptr_t socket);

    virtual void write(std::string_view bytes) = 0;

signals:
    void received(std::string_view bytes);
    void closed();
};

} // namespace lastcall::runs
