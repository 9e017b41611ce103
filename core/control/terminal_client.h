#pragma once

#include "core/control/channel_server.h"
#include "core/control/stack_client.h"
#include "core/keeper/messages.h"

#include <QPointer>

namespace lastcall::control {

/// A viewer of one service's terminal. It talks straight to the service's keeper, and follows the service from run to
/// run: whenever the service has a terminal, it attaches. It never blocks.
///
/// The output holds only what screen::Command allows: it draws, and asks nothing. A viewer sends what the user types,
/// and never an answer of its own.
class TerminalClient : public QObject {
    Q_OBJECT

public:
    /// `size` is what the viewer has room for. `stack` must outlive this.
    TerminalClient(StackClient &stack, QString service, screen::Size size, QObject *parent = nullptr);

    /// For a viewer that cannot show a screen of another size. See keeper::Resize. Call it before the event loop runs.
    void makeRigid() { m_rigid = true; }

    bool isAttached() const { return !m_channel.isNull(); }
    /// Whether ended() has come for the service's latest run.
    bool hasShownEnd() const { return m_hasShownEnd; }
    /// Keys are dropped while it is not attached.
    void type(QByteArrayView keys);
    void resize(screen::Size size);
    /// Offers the keeper the viewer's own terminal, which must have shown all the output. It is lent until returned()
    /// comes or type() is called. Call it only while attached.
    void lend(keeper::Lend offer);
    /// While it is paused, nothing is read. The service goes on, and a viewer that has missed much gets restarted().
    void setPaused(bool paused);

signals:
    /// The terminal has this size from now on. It is that of the viewer that last attached, resized or typed.
    void resized(lastcall::screen::Size size);
    /// Empty the screen and reset its modes: the output that follows draws it all anew. It comes with each attachment,
    /// after resized(), and when the viewer has fallen too far behind.
    void restarted();
    /// It ends between characters and between escape sequences.
    void output(const QByteArray &bytes);
    /// The keeper does not use the viewer's terminal any more. It read these keys, and did nothing with them.
    void returned(const QByteArray &keys);
    /// The output so far shows the end of the run, on the main screen. `wayBelow` takes the cursor below it.
    void ended(const QByteArray &wayBelow);
    /// The run has ended, or its keeper has died.
    void detached();
    void failed(const QString &problem);

private:
    void follow();
    void accept(std::unique_ptr<Channel> channel);
    void deliver();
    void show(const keeper::Shown &shown);
    void onClosed();
    void send(keeper::Message message);

    StackClient &m_stack;
    QString m_service;
    screen::Size m_room;
    std::optional<screen::Size> m_size;
    ChannelServer m_server;
    QPointer<Channel> m_channel;
    keeper::Decoder m_decoder;
    qint64 m_askedKeeper = 0; ///< The keeper that was last asked to connect.
    qint64 m_shown = 0;       ///< How many keeper::Shown have come from it.
    bool m_rigid = false;
    bool m_lent = false;
    bool m_paused = false;
    bool m_hasShownEnd = false;
};

} // namespace lastcall::control
