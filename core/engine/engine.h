#pragma once

#include "core/config/load.h"
#include "core/config/yaml_reader.h"
#include "core/control/control_server.h"
#include "core/control/trigger_signals.h"
#include "core/engine/engine_log.h"
#include "core/engine/stack_folder.h"
#include "core/engine/stack_shutdown.h"
#include "core/ports/ledger.h"
#include "core/session/session_watcher.h"
#include "core/store/stack_lock.h"

namespace lastcall::engine {

/// One life of a stack, from its start to the report of its shutdown. It ends with finished(); destroy it then.
class Engine final : public QObject, control::ControlServer::Handler {
    Q_OBJECT

public:
    struct Options {
        QStringList services;    ///< To start, with what they need; none for all that have `autostart`.
        bool foreground = false; ///< The last service's end is a trigger.
        bool owned = false;      ///< Starts nothing by itself, and ends unless a client becomes its owner.
        bool echo = false;       ///< Emits the commands' output.
        /// Set if a person is there, for whom `terminal: auto` gives terminals. They begin with this size.
        std::optional<screen::Size> attended;
        QStringList toldWarnings; ///< About the file. `start` and `restart` give only those that are not among these.
    };

    Engine(const store::StackLock &lock, Options options);
    ~Engine() override;

    /// Call one of these two, once. This one says why if it could not begin.
    std::optional<QString> run(config::Stack stack);
    /// Finishes what a dead engine left. `prompt` says that it died just now, and a keeper called for this one.
    void recover(const QString &folder, JournalState state, bool prompt);

    /// Begins the shutdown, or joins it. The first trigger gives the exit status.
    void trigger(const control::SignalTrigger &given);

    int exitStatus() const { return m_exitStatus; }
    /// Null until one begins.
    const StackShutdown *shutdown() const { return m_shutdown.get(); }

signals:
    void noted(const QString &text, bool problem);
    void output(const QString &name, std::string_view bytes, qint64 missedBefore);
    void outputEnded(const QString &name);
    void serviceChanged(const lastcall::control::ServiceStatus &service);
    void planChanged(const lastcall::config::Stack &stack);
    void shutdownBegan();
    void stepEnded(int index);
    void finished();

private:
    control::Snapshot snapshot() const override;
    const control::ServiceStatus &service(int index) const override;
    std::optional<store::Report> shutdownReport() const override;
    void checkFile() override;
    void findPorts() override { m_supervisor->findPorts(); }
    void handle(const control::Request &request, const control::ReplyHandler &done) override;
    void onOwnerLost() override;

    std::optional<QString> assemble();
    void startServices();
    void beginShutdown(Progress progress, StackShutdown::Inheritance inheritance);
    void finish();
    void withdraw();

    control::Reply attachViewer(const QString &service, const QString &address);
    control::Reply addHook(const config::Hook &hook);
    control::Reply removeHook(const QString &name);
    void preparePlan();
    void recordPlanChange(const QJsonObject &change);

    const config::Stack &wantedStack() const { return m_incoming ? *m_incoming : m_state.stack; }
    /// With Renew, an automatic port of a service that has no run moves if someone else has taken it.
    config::Loaded readFile(ports::LedgerUse use = ports::LedgerUse::Keep);
    void notePending(const config::Loaded &file);
    QStringList takeNewWarnings(const config::Loaded &file);
    void launchFromFile(const control::Request &request, const control::ReplyHandler &done);
    void stopServices(const control::Request &request, const control::ReplyHandler &done);
    void reload(const control::ReplyHandler &done);
    void adoptIncoming();

    void note(const QString &text, bool problem);
    /// A note that also goes into the report.
    void remark(const QString &sentence);
    void warnOfDisk(const QString &cause);
    /// Adds a warning to the snapshot, unless `given` says that one of its kind is there.
    void warn(const QString &warning);
    void warnOnce(bool &given, const QString &warning);

    const store::StackLock &m_lock;
    Options m_options;
    JournalState m_state;
    config::PastNeeds m_pastNeeds;
    hooks::Plan m_plan; ///< Until the shutdown takes it.
    store::Duration m_deadline{};
    std::optional<StackFolder> m_folder;
    std::optional<config::Stack> m_incoming; ///< What is wanted, while the runs that it changes are being stopped.
    config::YamlMemory m_parsedFile;
    control::Pending m_pending;
    QStringList m_warnings;
    QStringList m_notes; ///< For the report of the shutdown to come.
    int m_exitStatus = 0;
    qsizetype m_remarks = 0;
    bool m_warnedOfDisk = false;
    bool m_warnedOfTerminal = false;
    bool m_hasOwner = false;
    bool m_servicesLaunched = false;
    std::vector<std::pair<control::Request, control::ReplyHandler>>
        m_early; ///< Requests that came before the services were launched.
    QTimer m_ownerTimer;
    QTimer m_progressTimer;

    // Destroyed from the last to the first: clients and the session are let go when the keepers have gone.
    control::ControlServer m_server{*this};
    std::unique_ptr<session::SessionWatcher> m_session;
    Journal m_journal;
    std::unique_ptr<EngineLog> m_log;
    std::unique_ptr<runs::KeeperPool> m_pool;
    std::unique_ptr<services::Launcher> m_launcher;
    std::unique_ptr<services::Supervisor> m_supervisor;
    std::unique_ptr<StackShutdown> m_shutdown;
};

} // namespace lastcall::engine
