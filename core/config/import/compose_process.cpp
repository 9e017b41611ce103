#include "core/config/import/compose_process.h"

#include "core/config/import/compose_reruns.h"
#include "core/config/import/host.h"
#include "core/config/variables.h"

#include <QDir>

namespace lastcall::config {
namespace {

constexpr int longestSeconds = 86400;

/// Whether a line is one program with plain arguments, and so means the same to bash and to sh.
bool isOneProgram(const QString &line) {
    static const QStringList builtins{"source", ".", "echo", "printf", "read", "set", "time", "ulimit", "wait", "test"};
    const auto isPlain = [](QChar c) { return c.isLetterOrNumber() || QStringView(u" _-+=/.,:@%\"'$").contains(c); };
    return std::ranges::all_of(line, isPlain) && !line.contains(u"$'") && !line.contains(u"$RANDOM") &&
           !builtins.contains(line.section(u' ', 0, 0));
}

bool isSwitchedOff(const Node &process, Findings &findings) {
    ForeignMap source(&process, composeTool, findings);
    return source.flag("is_disabled").value_or(source.flag("disabled").value_or(false)) ||
           source.flag("is_foreground").value_or(false) || source.flag("is_elevated").value_or(false) ||
           source.number("replicas", 0) == 0;
}

class ProcessTranslator {
public:
    ProcessTranslator(const Node &process, int replica, const ComposeProject &project, Findings &findings)
        : m_name(process.key), m_replica(replica), m_source(&process, composeTool, findings),
          m_service(Node::map(process.place)), m_project(project), m_findings(findings) {
        if (const Node *vars = m_source.take("vars"))
            for (const Node &entry : vars->children)
                m_vars.insert(entry.key, entry.text);
        m_vars.insert("PC_REPLICA_NUM", QString::number(replica));
        m_rendersTemplates = !m_source.flag("is_template_disabled").value_or(false);
        m_switchedOff = isSwitchedOff(process, findings);
    }

    Node translate() {
        ForeignMap shutdown = m_source.section("shutdown");
        const bool mainOnly = shutdown.flag("parent_only").value_or(false);
        addCommand(mainOnly);
        addLaunch();
        addDependencies();
        addReadiness();
        addHealth();
        addStop(shutdown, mainOnly);
        addAvailability();
        addFlags();
        addStart();
        for (const char *handled : {"replicas", "extends", "disabled", "is_disabled"})
            m_source.take(handled);
        m_source.warnOfRest(std::array{"description", "namespace", "launch_timeout_seconds", "is_foreground",
                                       "is_dotenv_disabled", "disable_ansi_colors", "truncate_log", "log_location",
                                       "log_configuration", "monitor_for", "monitor_silence_threshold", "mcp", "name",
                                       "executable", "args", "replica_num", "replica_name", "original_config"});
        return m_service;
    }

private:
    /// Of Go's templates, only `{{.NAME}}`.
    QString rendered(const Node &value) {
        if (!m_rendersTemplates)
            return value.text;
        QString result;
        QStringView rest = value.text;
        for (qsizetype open = 0, close = 0;
             (open = rest.indexOf(u"{{")) >= 0 && (close = rest.indexOf(u"}}", open)) >= 0;
             rest = rest.sliced(close + 2)) {
            const QStringView action = rest.sliced(open + 2, close - open - 2).trimmed();
            const QString name = action.mid(1).toString();
            if (action.startsWith(u'.') && (m_vars.contains(name) || m_project.vars.contains(name))) {
                const QString text = m_vars.value(name, m_project.vars.value(name));
                m_findings.spend(text.size(), value.place);
                result.append(rest.first(open)).append(text);
            } else {
                m_findings.warn(value.place, "a {{...}} here is left as it is; only {{.NAME}} with a name from 'vars' "
                                             "is filled in");
                result += rest.first(close + 2);
            }
        }
        return result.append(rest);
    }

    Node shellCommand(const QString &line, Place place, bool mustBeMain = false) const {
        if (!m_project.shell.isEmpty())
            return literals(m_project.shell + QStringList{line}, place);
        // Unlike some sh, bash replaces itself with a lone program, which then is the main process.
        if (host::shellIsCmd() || (isOneProgram(line.trimmed()) && !mustBeMain))
            return Node::scalar(line, place);
        return literals({"bash", "-c", line}, place);
    }

    void addCommand(bool mustBeMain) {
        const Node *entrypoint = m_source.take("entrypoint");
        if (const Node *command = m_source.scalar("command")) {
            m_service.add("command", shellCommand(rendered(*command), command->place, mustBeMain));
            if (entrypoint)
                m_findings.warn(entrypoint->place, "'entrypoint' is ignored, as 'command' wins");
        } else if (entrypoint) {
            Node words = Node::list(entrypoint->place);
            for (const Node &word : entrypoint->items())
                words.children.append(word.isScalar() ? literal(word.text, word.place) : word);
            m_service.add("command", words);
        }
    }

    void addLaunch() {
        QString folder;
        if (const Node *cwd = m_source.scalar("working_dir")) {
            folder = rendered(*cwd);
            if (folder.contains(u'$'))
                m_findings.warn(cwd->place, "$NAME stays as it is here; write ${NAME} to expand it");
            m_service.add("cwd", literal(folder, cwd->place));
        }
        if (const Node *file = m_source.scalar("env_file"))
            m_service.add("env_file", literal(QDir(folder).filePath(file->text), file->place));

        Node own = Node::map(m_source.place("environment"));
        own.add("PC_PROC_NAME", literal(m_name, own.place));
        own.add("PC_REPLICA_NUM", literal(m_replica, own.place));
        for (const Node &entry : m_project.templated)
            own.add(entry.key, literal(rendered(entry), entry.place));
        const Node *environment = m_source.take("environment");
        if (ForeignMap(environment, composeTool, m_findings).exists())
            for (const Node &entry : environment->children)
                own.add(entry.key, composeVariable(entry, rendered(entry), m_findings));
        m_service.add("env", mapOf(own.children, own.place));
    }

    void addDependencies() {
        const Node *dependsOn = m_source.take("depends_on");
        if (!ForeignMap(dependsOn, composeTool, m_findings).exists())
            return;
        static const QMap<QString, QString> conditions{{"process_started", "started"},
                                                       {"process_healthy", "ready"},
                                                       {"process_log_ready", "ready"},
                                                       {"process_completed", "ended"},
                                                       {"process_completed_successfully", "ready"}};
        Node result = Node::map(dependsOn->place);
        for (const Node &entry : dependsOn->children) {
            ForeignMap dependency(&entry, composeTool, m_findings);
            const Node *written = dependency.scalar("condition");
            const QString condition = written ? written->text : "process_started";
            if (written && !conditions.contains(condition))
                m_findings.error(written->place, badValue("condition", condition, alternatives(conditions.keys())));
            else if (m_project.tasks.contains(entry.key) &&
                     (condition == u"process_healthy" || condition == u"process_log_ready"))
                m_findings.warn(entry.place, "this waits for the end of " + inQuotes(entry.key) +
                                                 ", as another process does; it cannot also wait for it to be ready");
            const bool idle = m_project.disabled.contains(entry.key);
            result.add(entry.key, literal(idle ? "order" : conditions.value(condition, "started"), entry.place));
            dependency.warnOfRest();
        }
        addIfAny(m_service, "depends_on", result);
    }

    /// What to ask, without the timing.
    Node probeOf(ForeignMap &source) {
        Node probe = Node::map(source.place());
        ForeignMap exec = source.section("exec");
        if (const Node *command = exec.scalar("command"))
            probe.add("command", shellCommand(rendered(*command), command->place));
        exec.warnOfRest(std::array{"working_dir"});

        ForeignMap http = source.section("http_get");
        const auto part = [&](const char *key, const QString &usual) {
            const Node *value = http.scalar(key);
            return value ? rendered(*value) : usual;
        };
        if (http.exists()) {
            const QString host = part("host", "127.0.0.1");
            const QString port = part("port", {});
            const QString path = part("path", "/");
            const bool isBareIpv6 = host.count(u':') > 1 && !host.startsWith(u'[');
            probe.add("http",
                      literal(part("scheme", "http").toLower() + "://" + (isBareIpv6 ? u'[' + host + u']' : host) +
                                  (port.isEmpty() ? port : u':' + port) + (path.startsWith(u'/') ? "" : "/") + path,
                              http.place()));
            probe.add("status", literal(http.number("status_code", 100, 599).value_or(200), http.place()));
        }
        http.warnOfRest(std::array{"headers", "num_port"});
        if (source.exists() && probe.children.isEmpty())
            m_findings.warn(source.place(), "this probe has neither exec.command nor http_get, and is ignored");
        return probe;
    }

    struct Timing {
        qint64 delay;
        qint64 period;
        qint64 timeout;
        qint64 failures;
    };

    static Timing timingOf(ForeignMap &probe) {
        const auto positive = [&](const char *key, int usual) {
            const int value = probe.number(key, 0, longestSeconds).value_or(0);
            return value > 0 ? value : usual;
        };
        const Timing timing{positive("initial_delay_seconds", 0), positive("period_seconds", 10),
                            positive("timeout_seconds", 1), positive("failure_threshold", 3)};
        probe.accept("success_threshold", {"1"});
        probe.warnOfRest(std::array{"success_threshold"});
        return timing;
    }

    void addReadiness() {
        ForeignMap source = m_source.section("readiness_probe");
        Node ready = probeOf(source);
        const Timing timing = timingOf(source);
        const qint64 allowed = timing.delay + timing.failures * (timing.period + timing.timeout);
        if (!ready.children.isEmpty() && std::chrono::seconds(allowed) > Readiness().timeout)
            ready.add("timeout", literal(std::min<qint64>(allowed, longestSeconds), ready.place));
        if (const Node *line = m_source.scalar("ready_log_line")) {
            constexpr QStringView special = u"\\^$.|?*+()[]{}";
            QString pattern;
            for (const QChar letter : line->text)
                pattern += special.contains(letter) ? u'\\' + QString(letter) : QString(letter);
            ready.place = line->place;
            ready.add("log", literal(pattern, line->place));
        }
        if (!m_project.tasks.contains(m_name))
            addIfAny(m_service, "ready", ready);
        else if (!ready.children.isEmpty())
            m_findings.warn(ready.place, "this is ignored: another process waits for the end of " + inQuotes(m_name) +
                                             ", which makes it a task");
    }

    void addHealth() {
        ForeignMap source = m_source.section("liveness_probe");
        Node health = probeOf(source);
        const Timing timing = timingOf(source);
        if (health.children.isEmpty())
            return;
        health.add("delay", literal(timing.delay, health.place));
        health.add("interval", literal(timing.period, health.place));
        health.add("timeout", literal(timing.timeout, health.place));
        health.add("failures", literal(timing.failures, health.place));
        m_service.add("health", health);
    }

    void addStop(ForeignMap &shutdown, bool mainOnly) {
        Node stop = Node::map(shutdown.place());
        if (const Node *command = shutdown.scalar("command"))
            stop.add("command", shellCommand(command->text, command->place));
        if (const Node *signal = shutdown.scalar("signal"); signal && signal->text != u"0") {
            const auto number = os::parseSignal(signal->text.toStdString());
            stop.add("signal",
                     literal(number ? QString::fromStdString(os::signalName(*number)) : signal->text, signal->place));
        }
        if (const int seconds = shutdown.number("timeout_seconds", 0).value_or(0))
            stop.add("timeout", literal(seconds, shutdown.place("timeout_seconds")));
        if (mainOnly)
            stop.add("target", literal("main", stop.place));
        shutdown.warnOfRest(std::array{"send_keys"});
        addIfAny(m_service, "stop", stop);
    }

    void addAvailability() {
        ForeignMap availability = m_source.section("availability");
        const Node *written = availability.scalar("restart");
        const QString policy = written ? written->text : "no";
        const Place place = availability.place("restart");
        const int backoff = std::max(availability.number("backoff_seconds", 0).value_or(1), 1);
        const int limit = availability.number("max_restarts", 0).value_or(0);
        if (policy == u"always" || policy == u"on_failure") {
            Node restart = Node::map(place);
            restart.add("when", literal(policy == u"always" ? policy : "on-failure", place));
            restart.add("delay", literal(backoff, place));
            restart.add("max_delay", literal(backoff, place));
            restart.add("limit", literal(limit, place));
            m_service.add("restart", restart);
        } else if (policy != u"no" && policy != u"exit_on_failure") {
            m_findings.error(place, badValue("restart", policy, "no, always, on_failure or exit_on_failure"));
        }
        if (availability.flag("exit_on_end").value_or(false))
            m_service.add("ends_stack", literal("true", place));
        else if (policy == u"exit_on_failure")
            m_service.add("ends_stack", literal("on-failure", place));
        availability.accept("exit_on_skipped", {"false"});
        availability.warnOfRest(std::array{"exit_on_skipped"});
    }

    void addFlags() {
        if (const Node *codes = m_source.take("success_exit_codes"))
            m_service.add("success_codes", *codes);
        if (m_project.tasks.contains(m_name))
            m_service.add("task", literal("true", m_service.place));
        if (m_source.flag("is_daemon").value_or(false))
            m_service.add("daemon", literal("true", m_service.place));
        const bool tty = m_source.flag("is_tty").value_or(false);
        if (m_source.flag("is_interactive").value_or(false) || tty)
            m_service.add("terminal", literal("true", m_service.place));
        const bool elevated = m_source.flag("is_elevated").value_or(false);
        if (elevated)
            m_findings.warn(m_source.place("is_elevated"), "Lastcall runs everything as you, so " + inQuotes(m_name) +
                                                               " starts only when you ask for it");
    }

    void addStart() {
        addComposeWatch(m_source.section("watch"), m_service, m_findings);
        const bool scheduled = addComposeSchedule(m_source.section("schedule"), m_service, m_findings);
        if (scheduled ? m_switchedOff : m_project.disabled.contains(m_name))
            m_service.add("autostart", literal("false", m_service.place));
    }

    QString m_name;
    int m_replica;
    ForeignMap m_source;
    Node m_service;
    const ComposeProject &m_project;
    Findings &m_findings;
    QHash<QString, QString> m_vars;
    bool m_rendersTemplates = true;
    bool m_switchedOff = false;
};

} // namespace

Node translateComposeProcess(const Node &process, int replica, const ComposeProject &project, Findings &findings) {
    return ProcessTranslator(process, replica, project, findings).translate();
}

bool isComposeProcessDisabled(const Node &process, Findings &findings) {
    ForeignMap source(&process, composeTool, findings);
    ForeignMap schedule = source.section("schedule");
    return isSwitchedOff(process, findings) || (schedule.exists() && !schedule.flag("run_on_start").value_or(false));
}

Node composeVariable(const Node &entry, const QString &text, Findings &findings) {
    warnOfBareVariable(entry.key, text, entry.place, findings);
    return entry.isList() || entry.isMap() ? entry : literal(text, entry.place);
}

} // namespace lastcall::config
