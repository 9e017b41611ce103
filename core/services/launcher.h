#pragma once

#include "core/control/service_status.h"
#include "core/runs/keeper_pool.h"
#include "core/services/command_environment.h"
#include "core/store/stack_paths.h"

#include <QHash>

#include <functional>

namespace lastcall::services {

/// Turns the stack's commands into runs: it settles their environment, their log and their keeper's orders.
class Launcher : public QObject {
    Q_OBJECT

public:
    /// `inherited` is "NAME=value". With `echo`, the output of services, hooks and stop commands comes as output().
    Launcher(runs::KeeperPool &pool, store::StackPaths paths, const std::vector<std::string> &inherited, bool echo);

    const store::StackPaths &paths() const { return m_paths; }
    bool echoes() const { return m_echo; }
    void setLogs(config::Logs logs) { m_logs = logs; }
    /// A person is there, so `terminal: auto` gives terminals. They begin with this size.
    void setAttended(screen::Size size) { m_attendedSize = size; }
    /// Hooks and stop commands get it as LASTCALL_TRIGGER.
    void setTrigger(const QString &trigger) { m_trigger = trigger; }
    /// Is asked before each launch for the folder to run in, since the one that the file names may have moved.
    using FolderFinder = std::function<QString(const QString &cwd, keeper::Role role)>;
    void setFolderFinder(FolderFinder finder) { m_findFolder = std::move(finder); }
    QString folderOf(const config::Service &service) const {
        return m_findFolder ? m_findFolder(service.cwd, keeper::Role::Service) : service.cwd;
    }

    /// How a command with these variables ended, as clients are told it.
    control::Ending endingOf(const keeper::Exit &exit, const config::Variables &variables) const;

    runs::Run *service(const config::Service &service);
    runs::Run *probe(const config::Service &service, const config::Command &command, config::Duration timeout);
    runs::Run *stopCommand(const config::Service &service, const keeper::Slot &running);
    runs::Run *killCommand(const config::Service &service, const keeper::Slot &killed);
    runs::Run *hook(const config::Hook &hook);

    /// The run that a dead engine left of this service or hook; null if there is none.
    runs::Run *resumeService(const config::Service &service);
    runs::Run *resumeStopCommand(const config::Service &service, const keeper::Slot &running);
    runs::Run *resumeKillCommand(const config::Service &service, const keeper::Slot &killed);
    runs::Run *resumeHook(const config::Hook &hook);

signals:
    void output(const QString &name, std::string_view bytes, qint64 missedBefore);
    void outputEnded(const QString &name);

private:
    QString searchPath(const config::Variables &variables) const;
    /// `environment` has what Lastcall sets for this kind of command, which overrules the file's `variables`.
    keeper::Launch prepare(keeper::Role role, const QString &name, const config::Command &command, const QString &cwd,
                           CommandEnvironment environment, const config::Variables &variables,
                           bool terminal = false) const;
    keeper::Launch serviceLaunch(const config::Service &service) const;
    keeper::Launch stopLaunch(keeper::Role role, const config::Service &service, const keeper::Slot &running) const;
    std::string logPath(const std::string &name, bool ofStop) const;
    keeper::Launch hookLaunch(const config::Hook &hook) const;
    runs::Run *resume(keeper::Launch launch, std::int64_t afterSerial);
    runs::Run *echoed(runs::Run *run);

    runs::KeeperPool &m_pool;
    store::StackPaths m_paths;
    std::string m_file;
    std::string m_logFolder;
    InheritedVariables m_inherited;
    bool m_echo;
    config::Logs m_logs;
    std::optional<screen::Size> m_attendedSize;
    QHash<QString, screen::Size> m_viewedSizes; ///< A service's next run begins with the size that its last one had.
    QString m_trigger;
    FolderFinder m_findFolder;
};

keeper::StopSignal stopSignalOf(const config::Stop &stop);

} // namespace lastcall::services
