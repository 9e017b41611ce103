#pragma once

#include "core/keeper/messages.h"
#include "core/runs/channel.h"

#include <QTimer>

namespace lastcall::runs {

class KeeperPool;

/// One command under a keeper, from its launch to its end, whatever becomes of the keeper meanwhile.
/// ended() comes exactly once, always from the event loop, and then the run deletes itself.
class Run : public QObject {
    Q_OBJECT

public:
    const keeper::Slot &slot() const { return m_launch.slot; }

    void stop(const keeper::Stop &order);
    void kill();
    /// For a run that has not answered kill(): goes round its keeper. Nothing more is emitted.
    void abandon();
    void forwardOutput(bool on);

signals:
    /// Also comes when another keeper has taken the command over.
    void started();
    /// `missedBefore` counts bytes that are only in the log.
    void output(std::string_view bytes, qint64 missedBefore);
    /// Its latest line while it is a step of a shutdown, or a status through sd_notify.
    void said(const QString &text);
    void notified(const lastcall::keeper::Notified &news);
    void mainEnded(bool daemonRuns);
    void ended(const lastcall::keeper::Exit &exit);

private:
    friend class KeeperPool;

    Run(KeeperPool &pool, keeper::Launch launch);

    void launch();
    /// For a command of an engine that has died: its keeper may yet connect, or may have ended.
    void awaitKeeper();
    void attach(std::unique_ptr<Channel> channel, keeper::Decoder decoder);
    void receive(std::string_view bytes);
    void dispatch(const keeper::Message &message);
    void onKeeperGone();
    void send(keeper::Message message);
    void end(keeper::Exit exit);

    KeeperPool &m_pool;
    keeper::Launch m_launch;
    std::unique_ptr<Channel> m_channel;
    keeper::Decoder m_decoder;
    std::optional<keeper::Stop> m_stop;
    bool m_killed = false;
    bool m_inherited = false;
    bool m_adopted = false;
    bool m_over = false;
    int m_failedKeepers = 0;
};

/// A line of output as a status.
QString statusText(std::string_view line);

} // namespace lastcall::runs
