#include "core/config/export/systemd_units.h"

#include "core/config/expansion.h"
#include "core/config/export/systemd_text.h"
#include "core/config/export/systemd_timer.h"
#include "core/config/field_count.h"
#include "core/config/service_names.h"
#include "core/config/stop_time.h"
#include "core/config/values.h"
#include "core/config/vocabulary.h"

#include <QSet>

#include <algorithm>

// systemd stops units in the reverse of their starting order. So a hook is a unit whose ExecStop is the command, a
// step that must end first starts later, and a target between two stages keeps them apart.

namespace lastcall::config::systemd {
namespace {

// A new key needs a setting of systemd's here, or a warning that there is none.
static_assert(fieldCount<Stack>() == 11 && fieldCount<Service>() == 25 && fieldCount<Hook>() == 9);
static_assert(fieldCount<Readiness>() == 3 && fieldCount<Probe>() == 7 && fieldCount<Stop>() == 7);
static_assert(fieldCount<Restart>() == 8 && fieldCount<Dependency>() == 2 && fieldCount<Port>() == 3);
static_assert(fieldCount<Schedule>() == 4 && fieldCount<Group>() == 2);

/// The lines of one unit, with values that are safe already.
struct Sections {
    QStringList unit;
    QStringList service;
    QStringList timer;
};

/// To systemd, 0 means no limit.
QString timeSpan(Duration duration) {
    const qint64 count = std::max<qint64>(duration.count(), 1);
    return count % 1000 == 0 ? QString::number(count / 1000) + "s" : QString::number(count) + "ms";
}

QStringList shellCall(const QString &script, const QStringList &arguments = {}) {
    return QStringList{"/bin/sh", "-c", script} + (arguments.isEmpty() ? arguments : QStringList{"sh"} + arguments);
}

/// systemd itself looks for a program neither in the unit's PATH nor in its folder.
QStringList launchOf(const Command &command) {
    if (command.arguments.isEmpty())
        return shellCall(command.shell);
    const QString &program = command.arguments.first();
    if (program.contains(u'=') || program.startsWith(u'-'))
        return shellCall("exec \"$@\"", command.arguments);
    return QStringList{"/usr/bin/env"} + command.arguments;
}

/// A command that exits with 0 if the probe passes; empty if there can be none.
QStringList attemptOf(const Probe &probe) {
    switch (probe.kind) {
    case Probe::Kind::Tcp:
        return {"bash", "-c", "exec 2>/dev/null; : >\"/dev/tcp/$0/$1\"", probe.host, QString::number(probe.port)};
    case Probe::Kind::Http:
        return shellCall("case $(curl -gks --noproxy '*' -m 5 -o /dev/null -w '%{http_code}' \"$1\") in $2) ;; *) "
                         "exit 1; esac",
                         {probe.url, probe.status == 0 ? "[23]??" : QString::number(probe.status)});
    case Probe::Kind::Command:
        return launchOf(probe.command);
    default:
        return {};
    }
}

/// Repeats the attempt until it passes, and fails as soon as the service has died. systemd unsets MAINPID when the
/// main process has gone, but for a daemon it may never have known one.
QStringList awaitReady(const QStringList &attempt, bool daemon) {
    const QString alive = QString(daemon ? "[ -z \"$MAINPID\" ] || " : "") + "kill -0 \"$MAINPID\" 2>/dev/null";
    return shellCall("until \"$@\"; do " + alive + " || exit 1; sleep 0.2; done", attempt);
}

/// Waits while the unit is starting or restarting, and fails unless it then runs.
QStringList awaitActive(const QString &unit) {
    return shellCall("while :; do case $(systemctl --user is-active \"$1\") in active) exit 0;; *ing) sleep 0.2;; *) "
                     "echo \"$1 is not running\" >&2; exit 1;; esac; done",
                     {unit});
}

/// systemd also runs ExecStop after a service has ended by itself, when there is nothing to stop.
QStringList stopCommandOf(const Service &service) {
    return shellCall(QString(service.daemon ? "" : "[ -n \"$MAINPID\" ] || exit 0; ") +
                         "export LASTCALL_PID=\"$MAINPID\" LASTCALL_TRIGGER=systemd; exec \"$@\"",
                     launchOf(service.stop.command));
}

/// systemd runs ExecStopPost after every end. The result says whether the service had to be killed.
QStringList killCommandOf(const Service &service) {
    return shellCall("case $SERVICE_RESULT in timeout|signal) export LASTCALL_TRIGGER=systemd; exec \"$@\";; esac",
                     launchOf(service.stop.killCommand));
}

class UnitWriter {
public:
    explicit UnitWriter(const Stack &stack) : m_stack(stack), m_prefix("lastcall-" + namePart(stack.name)) {
        m_units.target = m_prefix + ".target";
        m_units.marker = "# Written by Lastcall, format 1, from \"" + plainValue(stack.file) + '"';
        for (const Service &service : stack.services)
            if (!service.schedule.isEmpty())
                m_scheduled.insert(service.name);
    }

    Units write() {
        addGroups();
        for (const Service &service : m_stack.services)
            addService(service);
        for (const Hook &hook : m_stack.hooks)
            addHook(hook);
        addDeletion();
        addEnding();
        for (const EnvCommand &variable : m_stack.envCommands)
            warn(variable.name, "systemd has nothing like 'env_commands', so this variable is not set");
        if (!m_stack.hooks.isEmpty()) {
            // By default systemd may order a target after the one that it is part of, which would close a cycle.
            const QString noDefaults = "DefaultDependencies=no";
            addMember(drained(), "drain hooks have run", {{noDefaults, "After=" + stopped()}}, true);
            addMember(stopped(), "services have stopped", {{noDefaults}}, true);
        }
        add(m_units.target, "all", {m_wants});
        m_units.files.last().text += "\n[Install]\nWantedBy=default.target\n";
        if (const Duration longest = longestShutdown(m_stack); longest > m_stack.shutdownTimeout)
            m_units.warnings.append("systemd has no deadline for a whole shutdown: with each timeout in full, this one "
                                    "can take " +
                                    formatDuration(longest) + " rather than " +
                                    formatDuration(m_stack.shutdownTimeout));
        return m_units;
    }

private:
    QString unitOf(const QString &step) const { return m_prefix + u'-' + namePart(step) + ".service"; }
    QString timerOf(const QString &service) const { return m_prefix + u'-' + namePart(service) + ".timer"; }
    QString drained() const { return m_prefix + "_drained.target"; }
    QString stopped() const { return m_prefix + "_stopped.target"; }
    QString deletion() const { return m_prefix + "_delete.service"; }
    QString ending() const { return m_prefix + "_end.service"; }
    QStringList stopStack() const { return {"systemctl", "--user", "--no-block", "stop", m_units.target}; }

    void warn(const QString &step, const QString &message) { m_units.warnings.append(step + ": " + message); }

    void add(const QString &name, const QString &description, const Sections &sections) {
        QStringList lines{m_units.marker, "", "[Unit]",
                          "Description=" + plainValue(m_stack.name + " (" + description + ')')};
        lines += sections.unit;
        if (!sections.service.isEmpty())
            lines += QStringList{"", "[Service]"} + sections.service;
        if (!sections.timer.isEmpty())
            lines += QStringList{"", "[Timer]"} + sections.timer;
        m_units.files.append({name, lines.join(u'\n') + u'\n'});
    }

    void addMember(const QString &name, const QString &description, Sections sections, bool starts) {
        sections.unit.prepend("PartOf=" + m_units.target);
        add(name, description, sections);
        if (starts)
            m_wants.append("Wants=" + name);
    }

    void placeInStage(Stage stage, Sections &sections) const {
        if (!m_stack.deleteOnExit.isEmpty())
            sections.unit.append("After=" + deletion());
        if (m_stack.hooks.isEmpty())
            return;
        if (stage != Stage::Cleanup)
            sections.unit.append("After=" + (stage == Stage::Drain ? drained() : stopped()));
        if (stage != Stage::Drain)
            sections.unit.append("Before=" + (stage == Stage::Stop ? drained() : stopped()));
    }

    void addLaunch(const QString &step, const QString &cwd, const Variables &env, Sections &sections) {
        // The closing slash keeps a final space or backslash from being read as syntax.
        const QString folder = plainValue(cwd);
        if (folder != QString(cwd).replace(u'%', "%%"))
            warn(step, "a unit cannot name a folder with a control character; rename it");
        sections.service.append("WorkingDirectory=" + folder + (folder.back().isLetterOrNumber() ? "" : "/"));
        for (auto entry = env.begin(); entry != env.end(); ++entry) {
            const QString &name = entry.key();
            if (std::ranges::all_of(name, isVariableLetter) && !name.front().isDigit())
                sections.service.append("Environment=" + word(name + u'=' + entry.value()));
            else
                warn(step, "systemd does not allow a variable named " + inQuotes(name) + ", so it is left out");
        }
    }

    void addStart(const Service &service, Sections &sections) {
        const Probe &probe = service.ready.probe;
        QStringList &lines = sections.service;
        if (!service.schedule.isEmpty())
            lines.append("Type=oneshot"); // A timer passes over a unit that is still active.
        else if (service.task)
            lines += {"Type=oneshot", "RemainAfterExit=yes"};
        else if (probe.kind == Probe::Kind::Notify)
            lines.append("Type=notify");
        else
            lines.append(service.daemon ? "Type=forking" : "Type=exec");
        lines += {"NotifyAccess=all", "ExecStart=" + commandLine(launchOf(service.command))};
        if (service.task)
            return;
        if (const QStringList attempt = attemptOf(probe); !attempt.isEmpty())
            lines.append("ExecStartPost=" + commandLine(awaitReady(attempt, service.daemon)));
        lines.append("TimeoutStartSec=" + timeSpan(service.ready.timeout));
        if (probe.kind == Probe::Kind::Log)
            warn(service.name, "systemd cannot wait for a line of output, so this counts as ready once it runs");
        if (service.health.probe.kind != Probe::Kind::None)
            warn(service.name, "systemd has no health probes, so 'health' is left out");
    }

    void addStop(const Service &service, Sections &sections) const {
        QStringList &lines = sections.service;
        // MAINPID is unset once the process has ended by itself.
        if (service.endsStack == When::Always)
            lines.append(service.task
                             ? "ExecStartPost=" + commandLine(QStringList{"/usr/bin/env"} + stopStack())
                             : "ExecStop=" + commandLine(shellCall("[ -n \"$MAINPID\" ] || \"$@\"", stopStack())));
        if (service.endsStack != When::Never)
            sections.unit.append("OnFailure=" + ending());
        if (!service.stop.command.isEmpty() && !service.task) {
            lines.append("ExecStop=" + commandLine(stopCommandOf(service)));
            lines.append("ExecStop=" +
                         commandLine(shellCall("while kill -0 \"$MAINPID\" 2>/dev/null; do sleep 0.1; done")));
        }
        if (!service.stop.killCommand.isEmpty())
            lines.append("ExecStopPost=" + commandLine(killCommandOf(service)));
        const QString signal = QString::fromStdString(os::signalName(service.stop.signal));
        lines.append("KillSignal=" + (signal.front().isDigit() ? signal : "SIG" + signal));
        if (service.stop.target == Stop::Target::Main)
            lines.append("KillMode=mixed");
        lines.append("TimeoutStopSec=" + timeSpan(service.stop.timeout));
    }

    static void addRestart(const Service &service, Sections &sections) {
        for (const int code : service.successCodes)
            if (code <= 255)
                sections.service.append("SuccessExitStatus=" + QString::number(code));
        const Restart &restart = service.restart;
        if (restart.when == When::Never)
            return;
        sections.service += {"Restart=" + wordFor(words::when, service.task ? When::OnFailure : restart.when),
                             "RestartSec=" + timeSpan(restart.delay)};
        constexpr std::chrono::seconds shortRun(10);
        const qint64 starts = std::min(restart.limit, 1000) + 1;
        if (restart.limit == 0)
            sections.unit.append("StartLimitIntervalSec=0");
        else
            sections.unit += {"StartLimitIntervalSec=" + timeSpan((restart.delay + shortRun) * starts),
                              "StartLimitBurst=" + QString::number(starts)};
    }

    bool restartsByItself(const QString &name) const {
        return std::ranges::any_of(m_stack.services, [&](const Service &service) {
            return service.name == name && service.restart.when != When::Never;
        });
    }

    /// When systemd restarts a unit after a crash, it also restarts those that name it in Requires=. So a dependency
    /// with a restart policy is only wanted, and the dependent checks for itself that it runs.
    void addDependency(const Dependency &dependency, Sections &sections) const {
        using Condition = Dependency::Condition;
        const QString unit = unitOf(dependency.name);
        // Nothing waits for a schedule's time, and to require its service would set that off at the start.
        if (m_scheduled.contains(dependency.name)) {
            if (dependency.condition != Condition::Order)
                sections.unit.append("Wants=" + timerOf(dependency.name));
            return sections.unit.append("After=" + unit);
        }
        const bool mustRun = dependency.condition != Condition::Order && dependency.condition != Condition::Ended;
        const bool checksItself = mustRun && restartsByItself(dependency.name);
        if (dependency.condition != Condition::Order)
            sections.unit.append((mustRun && !checksItself ? "Requires=" : "Wants=") + unit);
        sections.unit.append("After=" + unit);
        if (checksItself)
            sections.service.append("ExecStartPre=" + commandLine(awaitActive(unit)));
    }

    /// A group is a target. It wants its services, and they stop with it; what they need is no part of it.
    void addGroups() {
        const ServiceNames names(m_stack);
        for (const Group &group : m_stack.groups) {
            const QString target = m_prefix + u'-' + namePart(group.name) + ".target";
            Sections sections;
            for (const QString &name : names.resolve(group.name)) {
                sections.unit.append("Wants=" + (m_scheduled.contains(name) ? timerOf(name) : unitOf(name)));
                m_memberships[name].append("PartOf=" + target);
            }
            addMember(target, group.name, sections, false);
        }
    }

    void addTimer(const Service &service) {
        Sections sections{.unit = m_memberships.value(service.name), .timer = {"AccuracySec=1s"}};
        if (const Schedule &times = service.schedule; times.cron.isEmpty())
            sections.timer +=
                {"OnActiveSec=" + timeSpan(times.interval), "OnUnitActiveSec=" + timeSpan(times.interval)};
        else
            for (const QString &calendar : calendarsOf(times.cron))
                sections.timer.append(("OnCalendar=" + calendar + u' ' + plainValue(times.timezone)).trimmed());
        if (service.schedule.atStart)
            sections.timer.append("OnActiveSec=1ms");
        addMember(timerOf(service.name), "schedule of " + service.name, sections, service.autostart);
    }

    void addService(const Service &service) {
        const bool scheduled = !service.schedule.isEmpty();
        Sections sections{.unit = m_memberships.value(service.name)};
        // Else systemd would take the runs of a short interval for a crash loop.
        if (scheduled && service.restart.when == When::Never)
            sections.unit.append("StartLimitIntervalSec=0");
        for (const Dependency &dependency : service.dependsOn)
            addDependency(dependency, sections);
        placeInStage(Stage::Stop, sections);
        Variables env = service.env;
        env.insert({{"LASTCALL_SERVICE", service.name}, {"LASTCALL_REPLICA", QString::number(service.replica)}});
        addLaunch(service.name, service.cwd, env, sections);
        addStart(service, sections);
        addStop(service, sections);
        addRestart(service, sections);
        if (!service.umask.isEmpty())
            sections.service.append("UMask=0" + service.umask);
        if (!service.user.isEmpty())
            warn(service.name, "these are units of your own account, so 'user' is left out");
        if (!service.logFiles.isEmpty())
            warn(service.name, "the output goes to the journal, so 'log_file' is left out");
        if (service.restart.total > 0 || service.restart.hasMinUptime)
            warn(service.name,
                 "systemd counts restarts only within a span of time, so 'total' and 'min_uptime' are left out");
        if (service.terminal == TerminalUse::Always)
            warn(service.name, "systemd gives a service no terminal to attach to, so 'terminal' is left out");
        if (!service.stop.leave.isEmpty())
            warn(service.name, "systemd stops all the processes of a unit, so 'leave' is left out");
        if (!service.watch.paths.isEmpty())
            warn(service.name, "systemd cannot watch a tree of files, so 'watch' is left out");
        for (const Port &port : service.ports)
            if (port.automatic)
                warn(service.name,
                     QString("systemd does not choose ports, so %1 is always %2").arg(port.name).arg(port.number));
        addMember(unitOf(service.name), service.name, sections, service.autostart && !scheduled);
        if (scheduled)
            addTimer(service);
    }

    void addHook(const Hook &hook) {
        Sections sections;
        for (const QString &step : hook.after)
            sections.unit.append("Before=" + unitOf(step));
        for (const QString &step : hook.before)
            sections.unit.append("After=" + unitOf(step));
        placeInStage(hook.stage, sections);
        Variables env = hook.env;
        env.insert("LASTCALL_TRIGGER", "systemd");
        addLaunch(hook.name, hook.cwd, env, sections);
        sections.service += runsAtStop(launchOf(hook.command), hook.timeout);
        addMember(unitOf(hook.name), hook.name, sections, true);
    }

    static QStringList runsAtStop(const QStringList &command, Duration timeout) {
        return {"Type=oneshot", "RemainAfterExit=yes", "ExecStop=" + commandLine(command),
                "TimeoutStopSec=" + timeSpan(timeout)};
    }

    void addDeletion() {
        if (m_stack.deleteOnExit.isEmpty())
            return;
        QStringList command{"/usr/bin/env", "rm", "-df", "--"};
        command += QStringList(m_stack.deleteOnExit.rbegin(), m_stack.deleteOnExit.rend());
        addMember(deletion(), "files to delete", {{}, runsAtStop(command, hooks::defaultTimeout)}, true);
    }

    void addEnding() {
        if (std::ranges::any_of(m_stack.services, [](const Service &s) { return s.endsStack != When::Never; }))
            add(ending(), "ends the stack",
                {{}, {"Type=oneshot", "ExecStart=" + commandLine(QStringList{"/usr/bin/env"} + stopStack())}});
    }

    const Stack &m_stack;
    QString m_prefix;
    Units m_units;
    QStringList m_wants;
    QSet<QString> m_scheduled;
    QHash<QString, QStringList> m_memberships; ///< For each service, the lines that make it part of its groups.
};

} // namespace

Units unitsFor(const Stack &stack) {
    return UnitWriter(stack).write();
}

} // namespace lastcall::config::systemd
