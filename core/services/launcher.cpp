#include "core/services/launcher.h"

#include "core/config/import/host.h"
#include "core/logs/log_format.h"

#include <QDir>
#include <QFileInfo>

namespace lastcall::services {
namespace {

using keeper::Role;

std::vector<std::string> standardStrings(const QStringList &texts) {
    std::vector<std::string> strings;
    for (const QString &text : texts)
        strings.push_back(text.toStdString());
    return strings;
}

/// `stopped` is the run that a stop or kill command is for.
CommandEnvironment environmentOf(const config::Service &service, const keeper::Slot *stopped = nullptr) {
    CommandEnvironment environment;
    environment.set("LASTCALL_SERVICE", service.name.toStdString());
    environment.set("LASTCALL_REPLICA", std::to_string(service.replica));
    if (stopped)
        environment.set("LASTCALL_PID", std::to_string(stopped->main.pid));
    return environment;
}

keeper::Identity identityOf(const config::Service &service) {
    keeper::Identity identity{.umask = service.umask.isEmpty() ? -1 : service.umask.toInt(nullptr, 8)};
    if (service.user.isEmpty() || !config::host::canChangeUser() || config::host::userNames().contains(service.user))
        return identity;
    identity.user = service.user.toStdString();
    if (const auto account = config::host::findAccount(service.user)) {
        identity.userId = account->userId;
        identity.groupId = account->groupId;
        identity.groups.assign(account->groups.begin(), account->groups.end());
    }
    return identity;
}

/// Makes their folders. A pipe or a device is left out, since it could hold the keeper up.
std::vector<keeper::CopyOrder> logCopiesOf(const config::Service &service, const Launcher::FolderFinder &follow) {
    std::vector<keeper::CopyOrder> copies;
    for (const config::LogFile &file : service.logFiles) {
        const QString path = follow ? follow(file.path, Role::Service) : file.path;
        const QFileInfo info(path);
        QDir().mkpath(info.path());
        if (info.isFile() || !info.exists())
            copies.push_back({path.toStdString(), file.rotation.maxBytes, file.rotation.keep});
    }
    return copies;
}

} // namespace

keeper::StopSignal stopSignalOf(const config::Stop &stop) {
    return {stop.signal, stop.target == config::Stop::Target::Group};
}

Launcher::Launcher(runs::KeeperPool &pool, store::StackPaths paths, const std::vector<std::string> &inherited,
                   bool echo)
    : m_pool(pool), m_paths(std::move(paths)), m_file(m_paths.file().toStdString()),
      m_logFolder(m_paths.logFolder().toStdString()), m_inherited(inherited), m_echo(echo) {}

control::Ending Launcher::endingOf(const keeper::Exit &exit, const config::Variables &variables) const {
    using Kind = control::Ending::Kind;
    constexpr int notFoundStatus = 127;
    if (exit.kind == keeper::Exit::Kind::Code && exit.value == notFoundStatus)
        return {Kind::Code, exit.value, runs::statusText(exit.text), searchPath(variables)};
    if (exit.kind == keeper::Exit::Kind::Code || exit.kind == keeper::Exit::Kind::Signal)
        return {exit.kind == keeper::Exit::Kind::Code ? Kind::Code : Kind::Signal, exit.value};
    if (exit.kind != keeper::Exit::Kind::NotLaunched)
        return {Kind::Unknown};
    // A keeper that found no program ends its account with the PATH, of which a slot may hold only the beginning.
    const QString text = QString::fromStdString(exit.text);
    const QString path = searchPath(variables);
    for (qsizetype space = text.indexOf(' '); space >= 0 && space + 1 < text.size();
         space = text.indexOf(' ', space + 1))
        if (path.startsWith(QStringView(text).sliced(space + 1)))
            return {Kind::NotLaunched, 0, text.left(space), path};
    return {Kind::NotLaunched, 0, text};
}

QString Launcher::searchPath(const config::Variables &variables) const {
    return variables.value("PATH", QString::fromStdString(std::string(m_inherited.value("PATH").value_or(""))));
}

runs::Run *Launcher::service(const config::Service &service) {
    runs::Run *run = echoed(m_pool.launch(serviceLaunch(service)));
    if (run->mayHaveTerminal())
        connect(run, &runs::Run::resized, this,
                [this, name = service.name](screen::Size size) { m_viewedSizes.insert(name, size); });
    return run;
}

runs::Run *Launcher::probe(const config::Service &service, const config::Command &command, config::Duration timeout) {
    keeper::Launch launch =
        prepare(Role::Probe, service.name, command, service.cwd, environmentOf(service), service.env);
    launch.identity = identityOf(service);
    launch.logPath.clear();
    launch.forwardOutput = false;
    launch.stopTimeoutMs = timeout.count();
    return m_pool.launch(std::move(launch));
}

runs::Run *Launcher::stopCommand(const config::Service &service, const keeper::Slot &running) {
    return echoed(m_pool.launch(stopLaunch(Role::StopCommand, service, running)));
}

runs::Run *Launcher::killCommand(const config::Service &service, const keeper::Slot &killed) {
    return echoed(m_pool.launch(stopLaunch(Role::KillCommand, service, killed)));
}

runs::Run *Launcher::hook(const config::Hook &hook) {
    return echoed(m_pool.launch(hookLaunch(hook)));
}

runs::Run *Launcher::resumeService(const config::Service &service) {
    return resume(serviceLaunch(service), 0);
}

runs::Run *Launcher::resumeStopCommand(const config::Service &service, const keeper::Slot &running) {
    return resume(stopLaunch(Role::StopCommand, service, running), running.serial);
}

runs::Run *Launcher::resumeKillCommand(const config::Service &service, const keeper::Slot &killed) {
    return resume(stopLaunch(Role::KillCommand, service, killed), killed.serial);
}

runs::Run *Launcher::resumeHook(const config::Hook &hook) {
    return resume(hookLaunch(hook), 0);
}

keeper::Launch Launcher::prepare(Role role, const QString &name, const config::Command &command, const QString &cwd,
                                 CommandEnvironment environment, const config::Variables &variables,
                                 bool terminal) const {
    const bool stops = role == Role::StopCommand || role == Role::KillCommand;
    const QString folder = m_findFolder ? m_findFolder(cwd, stops ? Role::StopCommand : role) : cwd;
    keeper::Launch launch{.slot = {.role = role, .name = name.toStdString()},
                          .shell = command.shell.toStdString(),
                          .cwd = folder.toStdString(),
                          .stopSignal = {os::signalTerm, true},
                          .logMaxBytes = m_logs.maxBytes,
                          .logKeep = m_logs.keep,
                          .forwardOutput = m_echo,
                          .wantsTerminal = terminal};
    launch.arguments = standardStrings(command.arguments);
    launch.logPath = logPath(launch.slot.name, stops);

    environment.set("LASTCALL_FILE", m_file);
    if ((role == Role::Hook || stops) && !m_trigger.isEmpty())
        environment.set("LASTCALL_TRIGGER", m_trigger.toStdString());
    environment.set(variables);
    environment.set("PWD", launch.cwd);
    if (terminal) {
        environment.set("TERM", "xterm-256color");
        for (const char *size : {"COLUMNS", "LINES"}) // They would overrule its real size.
            environment.leaveUnset(size);
    } else if (!m_inherited.value(keeper::unbufferedVariable)) {
        environment.set(keeper::unbufferedVariable, "1");
    }
    launch.environment = std::move(environment).finish(m_inherited);
    return launch;
}

keeper::Launch Launcher::serviceLaunch(const config::Service &service) const {
    const bool terminal = service.terminal == config::TerminalUse::Always ||
                          (service.terminal == config::TerminalUse::IfAttended && m_attendedSize);
    keeper::Launch launch = prepare(Role::Service, service.name, service.command, service.cwd, environmentOf(service),
                                    service.env, terminal);
    launch.size = m_viewedSizes.value(service.name, m_attendedSize.value_or(screen::Size()));
    launch.identity = identityOf(service);
    launch.logCopies = logCopiesOf(service, m_findFolder);
    launch.stdinOpen = service.stdinOpen;
    launch.daemon = service.daemon;
    launch.mayRunElsewhere = service.daemon && !service.stop.command.isEmpty();
    launch.stopSignal = stopSignalOf(service.stop);
    launch.stopTimeoutMs = service.stop.timeout.count();
    launch.forwardOutput |= service.ready.probe.kind == config::Probe::Kind::Log;
    launch.leave = standardStrings(service.stop.leave);
    if (const config::Command &kill = service.stop.killCommand; !kill.isEmpty())
        launch.killCommand = {kill.shell.toStdString(), standardStrings(kill.arguments),
                              logPath(launch.slot.name, true), config::killCommandTimeout.count()};
    return launch;
}

std::string Launcher::logPath(const std::string &name, bool ofStop) const {
    return m_logFolder + '/' + logs::fileName(name, ofStop ? logs::Stream::StopCommand : logs::Stream::Main);
}

keeper::Launch Launcher::stopLaunch(Role role, const config::Service &service, const keeper::Slot &running) const {
    const bool kills = role == Role::KillCommand;
    keeper::Launch launch = prepare(role, service.name, kills ? service.stop.killCommand : service.stop.command,
                                    service.cwd, environmentOf(service, &running), service.env);
    launch.identity = identityOf(service);
    launch.stopTimeoutMs = (kills ? config::killCommandTimeout : service.stop.timeout).count();
    return launch;
}

keeper::Launch Launcher::hookLaunch(const config::Hook &hook) const {
    keeper::Launch launch = prepare(Role::Hook, hook.name, hook.command, hook.cwd, {}, hook.env);
    launch.stopTimeoutMs = hook.timeout.count();
    return launch;
}

runs::Run *Launcher::resume(keeper::Launch launch, std::int64_t afterSerial) {
    const keeper::Slot *slot = m_pool.inherited(launch.slot.role, launch.slot.name);
    if (!slot || slot->serial <= afterSerial)
        return nullptr;
    // A hook or a stop command that died together with its keeper never finished, and is still owed.
    if (slot->role != Role::Service && m_pool.diedUnfinished(*slot))
        return nullptr;
    launch.slot = *slot;
    return echoed(m_pool.resume(std::move(launch)));
}

runs::Run *Launcher::echoed(runs::Run *run) {
    if (!m_echo)
        return run;
    const QString name = QString::fromStdString(run->slot().name);
    connect(run, &runs::Run::output, this,
            [this, name](std::string_view bytes, qint64 missed) { emit output(name, bytes, missed); });
    connect(run, &runs::Run::ended, this, [this, name] { emit outputEnded(name); });
    return run;
}

} // namespace lastcall::services
