#pragma once

#include "core/control/channel.h"
#include "core/keeper/messages.h"

#include <QStringList>
#include <QTimer>

namespace lastcall::runs {

class KeeperPool;

/// One command under a keeper, from its launch to its end. If the keeper dies, the run starts another, which adopts the
/// command. ended() comes exactly once, always from the event loop, and then the run deletes itself.
class Run : public QObject {
    Q_OBJECT

public:
    const keeper::Slot &slot() const { return m_launch.slot; }
    /// If not, prompted() and resized() never come.
    bool mayHaveTerminal() const { return m_launch.wantsTerminal || slot().terminal; }
    /// Its main process had gone by the time that the loss of its keeper was noticed.
    bool diedWithKeeper() const { return m_diedWithKeeper; }
    /// Its keeper is not the one that launched it, and so may not learn how it ends.
    bool isAdopted() const { return m_adopted; }

    void stop(const keeper::Stop &order);
    void kill();
    /// For a run that has not answered kill(): kills its processes and its keeper directly. Nothing more is emitted.
    /// Returns what it left running.
    std::vector<keeper::LeftProcess> abandon();
    void forwardOutput(bool on);
    /// Changes the launch's list of programs to leave.
    void leave(const QStringList &programs);
    /// Has the keeper connect to a viewer of the terminal, which listens at this address.
    void attachViewer(const QString &address) { send(keeper::Attach{address.toStdString()}); }

signals:
    /// Also comes when another keeper has taken the command over.
    void started();
    /// `missedBefore` counts bytes that are only in the log.
    void output(std::string_view bytes, qint64 missedBefore);
    /// A status sent through sd_notify, or the latest line of output. For a service, lines come only while it stops.
    void said(const QString &text);
    void notified(const lastcall::keeper::Notified &news);
    /// Its command has begun to wait for input at this prompt, or has stopped waiting.
    void prompted(const std::optional<QString> &prompt);
    void resized(lastcall::screen::Size size);
    void mainEnded(bool daemonRuns);
    void ended(const lastcall::keeper::Exit &exit);

private:
    friend class KeeperPool;

    Run(KeeperPool &pool, keeper::Launch launch);

    void launch();
    /// For a command inherited from a dead engine: waits until its keeper has either connected or exited.
    void awaitKeeper();
    void attach(std::unique_ptr<control::Channel> channel, keeper::Decoder decoder);
    void receive(std::string_view bytes);
    void dispatch(const keeper::Message &message);
    void onKeeperGone();
    void send(keeper::Message message);
    void end(keeper::Exit exit);

    KeeperPool &m_pool;
    keeper::Launch m_launch;
    std::unique_ptr<control::Channel> m_channel;
    keeper::Decoder m_decoder;
    std::optional<keeper::Stop> m_stop;
    bool m_killed = false;
    bool m_inherited = false; ///< Another engine launched it.
    bool m_adopted = false;
    bool m_diedWithKeeper = false;
    bool m_over = false;
    int m_failedKeepers = 0;
};

/// A line of output as plain text to show, without colour codes or the space around it.
QString statusText(std::string_view line);

} // namespace lastcall::runs
