#pragma once

#include "core/config/stack.h"
#include "core/control/reply.h"
#include "core/control/status.h"
#include "core/os/process_table.h"
#include "core/store/stack_paths.h"

#include <QObject>

#include <memory>

namespace lastcall::control {

/// A connection to the engine of one stack, with an up-to-date copy of its state. It never blocks.
/// Each request's callback is called exactly once, from the event loop, unless the client is destroyed first.
/// Requests that are made while it connects are sent once it has.
class StackClient : public QObject {
    Q_OBJECT

public:
    using Done = ReplyHandler;

    explicit StackClient(const QString &stackFile, QObject *parent = nullptr);
    explicit StackClient(store::StackPaths paths, QObject *parent = nullptr);
    ~StackClient() override;

    const store::StackPaths &paths() const;

    /// Leads to connected() or disconnected(). Does nothing while connecting or connected.
    void connectToEngine();
    bool isConnected() const;
    /// The process at the other end of the socket, as the system names it. It is known even if the engine never
    /// answers, and is kept after disconnected(). Its pid is 0 if the latest attempt has reached no process.
    os::ProcessId engineProcess() const;
    /// Asks a connected engine for something that it answers at once, whatever it is doing. That leads to heard().
    void probe();

    /// Valid from connected() on. After disconnected() it keeps the last state that was seen.
    const Snapshot &snapshot() const;
    /// How long the shutdown has been going on, by this machine's steady clock.
    std::chrono::milliseconds shutdownElapsed() const;

    /// Answers as soon as the snapshot is there.
    void ping(Done done);

    /// These answer when the services are ready, or gone. A name may be that of a replicated service.
    /// With no names, start() takes the services with `autostart`, and the others take all that are up.
    void start(const QStringList &services, Done done = {});
    void stop(const QStringList &services, Done done = {});
    void restart(const QStringList &services, Done done = {});
    /// Kills these services at once, and leaves their dependents alone.
    void kill(const QStringList &services, Done done = {});
    /// Answers when nothing is starting any more: Ok if all that was wanted is ready.
    void waitUntilReady(Done done);
    void reload(Done done = {});
    /// Has the engine read the file, and brings Snapshot::pending up to date. An engine of version 0.1 refuses it.
    void checkFile(Done done = {});
    /// Has the engine look at what the services listen on, which it never does unasked. An older engine refuses it.
    void findPorts(Done done = {});

    /// Has the keeper of a service connect to a viewer that listens at `address`. TerminalClient is such a viewer.
    void attach(const QString &service, const QString &address, Done done = {});

    /// Empty `cwd` means the stack's folder. `env` goes on top of the stack's.
    void addHook(const config::Hook &hook, Done done = {});
    void removeHook(const QString &name, Done done = {});

    struct DownOptions {
        QString trigger = QStringLiteral("down");
        bool force = false;
        std::optional<std::chrono::milliseconds> allowed; ///< Shortens the deadline to this, from now.
    };
    /// Begins the shutdown or joins it, and answers at once. Wait for shutdownFinished().
    void down(const DownOptions &options, Done done = {});
    void skip(const QString &step, Done done = {});
    /// Makes this client the stack's owner: if its connection is lost, the stack shuts down.
    void own(Done done = {});

signals:
    void connected();
    /// The attempt to connect failed, or the engine has gone. If it went without shutdownFinished(), it has died, and
    /// another engine will take over the shutdown and write StackPaths::announcement() anew.
    void disconnected();
    /// The engine has sent something, and so is not stuck.
    void heard();

    /// The whole snapshot has been replaced, the list of services too. Also comes just before connected().
    void snapshotChanged();
    void serviceChanged(int index);
    void shutdownBegan();
    /// The shutdown's step with this index has changed. The shutdown's deadline may have changed too.
    void stepChanged(int index);
    /// The report is final, and on disk. If another engine finished the shutdown unseen, this comes at the next attempt
    /// to connect.
    void shutdownFinished();

private:
    class Impl;
    std::unique_ptr<Impl> m_impl;
};

/// Whether an engine listens for this stack, whether or not it answers.
bool engineListens(const store::StackPaths &paths);

} // namespace lastcall::control
