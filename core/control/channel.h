#pragma once

#include <QObject>

#include <memory>
#include <string_view>

namespace lastcall::control {

/// The engine's or a viewer's end of the connection to one keeper. It never blocks, and emits every byte received
/// before closed(). A QLocalSocket would not: it drops what is unread when a write fails, as one does just after the
/// keeper's exit.
class Channel : public QObject {
    Q_OBJECT

public:
    /// Takes over a connected local socket, as QLocalServer gives it.
    static std::unique_ptr<Channel> fromSocket(std::intptr_t socket);

    virtual void write(std::string_view bytes) = 0;
    /// How many bytes the keeper has yet to take.
    virtual std::size_t backlog() const = 0;
    /// While it is paused, nothing is read, and neither signal comes.
    virtual void setPaused(bool paused) = 0;

signals:
    void received(std::string_view bytes);
    void closed();
};

} // namespace lastcall::control
