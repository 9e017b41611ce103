#pragma once

#include "core/control/stack_client.h"
#include "core/control/terminal_client.h"
#include "ui/model/engine_launcher.h"
#include "ui/model/health.h"
#include "ui/model/past_shutdowns.h"
#include "ui/model/pending_changes.h"
#include "ui/model/silence_watch.h"
#include "ui/model/stack_file.h"

namespace lastcall::ui {

/// A stack that the app shows, whether or not it runs. It gives the views one place to read the stack's state, passes
/// the user's requests on to the engine, and keeps the answer that the user should see.
class OpenStack : public QObject {
    Q_OBJECT

public:
    OpenStack(const QString &file, ShellEnvironment &environment, QObject *parent);

    const store::StackPaths &paths() const { return m_client.paths(); }
    const QString &name() const { return snapshot().name; }
    const StackFile &file() const { return m_file; }
    const ShellEnvironment &environment() const { return m_environment; }
    const control::StackClient &client() const { return m_client; }

    /// The engine's while there is one. Otherwise it is made from the file, with every service stopped.
    const control::Snapshot &snapshot() const;
    Health health() const;
    /// Its engine runs, or is being launched.
    bool hasEngine() const { return m_client.isConnected() || m_launcher.isLaunching(); }
    /// It has an engine, or will as soon as the shell has answered.
    bool isActive() const { return m_client.isConnected() || m_launcher.isBusy(); }
    /// This app started it, and so stops it on quitting.
    bool isOurs() const { return isActive() && (m_owned || !m_client.isConnected()); }
    bool isShuttingDown() const { return m_client.isConnected() && m_client.snapshot().shutdown.has_value(); }
    bool canStart() const {
        return !m_closed && !isShuttingDown() && (m_client.isConnected() || m_file.loaded().stack);
    }
    /// It can start, and not every service is up.
    bool canStartAll() const;
    /// What reload() would apply.
    config::StackChanges pendingChanges() const { return m_pending.changes(); }

    /// The shutdown that is going on or, after it, the last one that this app watched.
    const std::optional<store::Report> &shutdown() const { return m_client.snapshot().shutdown; }
    /// Newest first.
    const QList<store::Report> &reports() const { return m_pastShutdowns.reports(); }

    /// The engine's refusal or error, or a complaint, while it holds and until the next request or dismissMessage().
    const control::Reply &message() const { return m_message; }
    void complain(const QString &message) { tell({control::Reply::Code::Invalid, message}); }
    void dismissMessage() { tell({}); }

    /// Says that the engine does not answer what it was asked. Empty while it does.
    QString silenceWarning() const { return m_silence.warning(); }

    /// The last attempt to launch its engine failed, and the user has not dismissed the message.
    bool couldNotLaunch() const { return m_couldNotLaunch; }

    /// Connects to an engine that someone else started.
    void attach();
    /// With no names, the services that start by themselves. Launches the engine if there is none.
    void start(const QStringList &services = {});
    void stop(const QStringList &services);
    void stop(const QString &service) { stop(QStringList{service}); }
    void restart(const QStringList &services);
    void restart(const QString &service) { restart(QStringList{service}); }
    void kill(const QString &service);
    /// Stops the service of Lastcall's that has this one's port, in whichever stack, and then starts this one.
    void startInPlaceOf(const QString &service, const control::PortConflict &holder);
    /// Brings the services' ports up to date. Call it only while someone is looking.
    void findPorts();
    /// A viewer that follows the service from run to run. It must not outlive this.
    std::unique_ptr<control::TerminalClient> viewTerminal(const QString &service, screen::Size room);
    /// Reads the file again. A file that it names, such as `.env`, is watched only while it has an error.
    void checkFile() { m_file.read(); }
    /// Reads the file again, and applies it if the stack runs.
    void reload() { reloadAndStart({}); }
    /// The same, and then starts this service, if one is named and the reload has not started it.
    void reloadAndStart(const QString &service);
    void removeHook(const QString &name);

    /// Runs the whole shutdown, hooks included, and cancels any start that is pending.
    void shutDown(const control::StackClient::DownOptions &options = {});
    void skip(const QString &step);
    /// The app is leaving: nothing starts from now on.
    void close() { m_closed = true; }

signals:
    /// Anything may be different. Changes that come close together give one signal.
    void changed();
    /// The user has asked it for something.
    void requested();
    void shutdownBegan();
    /// It is no longer active.
    void ended();
    void launchFailed(const QString &message);
    /// Its file has been converted, and the new one should take its place.
    void superseded(const QString &file);

private:
    void launched(const control::Reply &reply, const EngineLauncher::Requests &requests);
    void engineGone();
    void serviceChanged();
    void fileWasRead();
    void tell(const control::Reply &reply);
    /// The handler for the reply to a request that is about to be sent. It shows a refusal or a failure.
    control::StackClient::Done showingProblems();
    /// The same for a request to start, stop or restart, less what would tell the user nothing new.
    control::StackClient::Done showingProblemsOf(const QStringList &services);
    void noteChange();

    const ShellEnvironment &m_environment;
    control::StackClient m_client;
    StackFile m_file;
    EngineLauncher m_launcher;
    PastShutdowns m_pastShutdowns;
    PendingChanges m_pending;
    SilenceWatch m_silence;
    control::Reply m_message;
    QStringList m_takenAlong;  ///< The services of which the message says that they stopped with a group.
    int m_serviceRequests = 0; ///< How many requests that start or stop services have been sent.
    bool m_findingPorts = false;
    bool m_couldNotLaunch = false;
    bool m_messageIsOfTrouble = false;       ///< A service was in trouble when the message came.
    std::optional<config::Stack> m_lastRead; ///< What the file said when it was last read.
    bool m_wasConnected = false;
    bool m_owned = false;
    bool m_closed = false;
    QTimer m_changeTimer;
};

} // namespace lastcall::ui
