#include "core/config/import/compose_process.h"

#include "core/config/import/compose_probes.h"
#include "core/config/import/compose_reruns.h"
#include "core/config/import/host.h"
#include "core/config/text_file.h"
#include "core/config/variables.h"

#include <QDir>
#include <QFileInfo>

namespace lastcall::config {
namespace {

bool isSwitchedOff(const Node &process, Findings &findings) {
    ForeignMap source(&process, composeTool, findings);
    return source.flag("is_disabled").value_or(source.flag("disabled").value_or(false)) ||
           source.flag("is_foreground").value_or(false) ||
           (source.flag("is_elevated").value_or(false) && !host::canChangeUser());
}

class ProcessTranslator {
public:
    ProcessTranslator(const Node &process, int replica, const ComposeProject &project, Findings &findings)
        : m_name(process.key), m_replica(replica), m_source(&process, composeTool, findings),
          m_service(Node::map(process.place)), m_project(project), m_findings(findings),
          m_text(m_source, replica, project, findings), m_switchedOff(isSwitchedOff(process, findings)) {}

    Node translate() {
        ForeignMap shutdown = m_source.section("shutdown");
        const bool mainOnly = shutdown.flag("parent_only").value_or(false);
        addCommand(mainOnly);
        addLaunch();
        addLogFiles();
        addDependencies();
        addProbes();
        addStop(shutdown, mainOnly);
        addAvailability();
        addFlags();
        addStart();
        for (const char *handled : {"replicas", "extends", "disabled", "is_disabled", "namespace"})
            m_source.take(handled);
        m_source.passOver(std::array{"description", "launch_timeout_seconds", "disable_ansi_colors", "truncate_log",
                                     "log_configuration", "monitor_for", "monitor_silence_threshold", "name",
                                     "executable", "args", "replica_num", "replica_name", "original_config"});
        m_source.explain("mcp", "the process is not offered as a tool, and runs like any other");
        m_source.warnOfRest();
        return m_service;
    }

private:
    void addCommand(bool mustBeMain) {
        const Node *entrypoint = m_source.take("entrypoint");
        if (const Node *command = m_source.scalar("command")) {
            m_service.add("command", m_text.command(m_text.rendered(*command), command->place, mustBeMain));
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
            folder = m_text.rendered(*cwd);
            if (folder.contains(u'$'))
                m_findings.warn(cwd->place, "$NAME stays as it is here; write ${NAME} to expand it");
            m_service.add("cwd", literal(folder, cwd->place));
        }
        addEnvFiles(folder);

        Node own = Node::map(m_source.place("environment"));
        own.add("PC_PROC_NAME", literal(m_name, own.place));
        own.add("PC_REPLICA_NUM", literal(m_replica, own.place));
        for (const Node &entry : m_project.templated)
            own.add(entry.key, literal(m_text.rendered(entry), entry.place));
        const Node *environment = m_source.take("environment");
        if (ForeignMap(environment, composeTool, m_findings).exists())
            for (const Node &entry : environment->children)
                own.add(entry.key, composeVariable(entry, m_text.rendered(entry), m_findings));
        m_service.add("env", mapOf(own.children, own.place));
    }

    void addEnvFiles(const QString &folder) {
        Node files = Node::list(m_source.place("env_file"));
        if (!m_source.flag("is_dotenv_disabled").value_or(false) && m_project.dotEnvIsOptional)
            files.children.append(composeDotEnv(files.place));
        if (const Node *file = m_source.scalar("env_file")) {
            const QString path = QDir(folder).filePath(file->text);
            files.children.append(optionalEnvFile(path, composeTool, file->place));
            const QString absolute = resolvedPath(folderOf(m_findings.path(0)), path);
            const QString missing = "cannot read " + inQuotes(absolute) + ": there is no such file";
            if (!QFileInfo(absolute).isFile() && m_project.strict)
                m_findings.error(file->place, missing);
            else if (!QFileInfo(absolute).isFile())
                m_findings.warn(file->place, missing + "; the process runs without it");
        }
        addIfAny(m_service, "env_file", files);
    }

    void addLogFiles() {
        Node files = Node::list(m_source.place("log_location"));
        if (!m_project.log.isNull())
            files.children.append(literal(m_project.log.text, m_project.log.place));
        if (const Node *location = m_source.scalar("log_location")) {
            const QString number = QString::number(m_replica);
            QString path = m_text.rendered(*location);
            if (path.contains(u"{PC_REPLICA_NUM}"))
                path.replace("{PC_REPLICA_NUM}", number);
            else if (m_source.number("replicas", 0) > 1)
                path += u'.' + number;
            files.children.append(literal(path, location->place));
        }
        addIfAny(m_service, "log_file", files);
    }

    void addProbes() {
        const Node ready = composeReadiness(m_source, m_text, m_findings);
        if (!m_project.tasks.contains(m_name))
            addIfAny(m_service, "ready", ready);
        else if (!ready.children.isEmpty())
            m_findings.warn(ready.place, "this is ignored: another process waits for the end of " + inQuotes(m_name) +
                                             ", which makes it a task");
        addIfAny(m_service, "health", composeHealth(m_source, m_text, m_findings));
    }

    /// Naming a process starts all that it depends on, even what is disabled. Starting the whole project does not.
    bool onlyFollows(const QString &process, Place place) {
        if (!m_project.disabled.contains(process))
            return false;
        if (!m_project.startedForOthers.contains(process))
            return true;
        if (!m_switchedOff)
            m_findings.warn(place, inQuotes(process) + " is disabled, so " + inQuotes(m_name) +
                                       " does not wait for it, and does not start it even if you name it in `up`");
        return !m_switchedOff;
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
            const ComposeTarget target = m_project.targetOf(entry.key);
            ForeignMap dependency(&entry, composeTool, m_findings);
            const Node *written = dependency.scalar("condition");
            const QString condition = written ? written->text : "process_started";
            if (written && !conditions.contains(condition))
                m_findings.error(written->place, badValue("condition", condition, alternatives(conditions.keys())));
            else if (m_project.tasks.contains(target.process) &&
                     (condition == u"process_healthy" || condition == u"process_log_ready"))
                m_findings.warn(entry.place, "this waits for the end of " + inQuotes(entry.key) +
                                                 ", as another process does; it cannot also wait for it to be ready");
            const bool idle = onlyFollows(target.process, entry.place);
            result.add(target.service, literal(idle ? "order" : conditions.value(condition, "started"), entry.place));
            dependency.warnOfRest();
        }
        addIfAny(m_service, "depends_on", result);
    }

    void addStop(ForeignMap &shutdown, bool mainOnly) {
        Node stop = Node::map(shutdown.place());
        if (const Node *command = shutdown.scalar("command"))
            stop.add("command", m_text.command(command->text, command->place));
        if (const Node *signal = shutdown.scalar("signal"); signal && signal->text != u"0") {
            constexpr int highestSignal = 31;
            const auto number = os::parseSignal(signal->text.toStdString());
            if (const qint64 written = signal->text.toLongLong(); written < 0 || written > highestSignal)
                m_findings.warn(signal->place, "a signal is from 1 to 31, so TERM is sent, as process-compose would");
            else
                stop.add("signal", literal(number ? QString::fromStdString(os::signalName(*number)) : signal->text,
                                           signal->place));
        }
        if (const int seconds = shutdown.number("timeout_seconds", 0).value_or(0))
            stop.add("timeout", literal(seconds, shutdown.place("timeout_seconds")));
        if (mainOnly)
            stop.add("target", literal("main", stop.place));
        shutdown.explain("send_keys", "the process gets its stop signal in place of the keys");
        shutdown.warnOfRest();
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
            restart.add("limit", literal(0, place));
            if (limit > 0)
                restart.add("total", literal(limit, place));
            m_service.add("restart", restart);
        } else if (policy != u"no" && policy != u"exit_on_failure") {
            m_findings.error(place, badValue("restart", policy, "no, always, on_failure or exit_on_failure"));
        }
        if (availability.flag("exit_on_end").value_or(false))
            m_service.add("ends_stack", literal("true", place));
        else if (policy == u"exit_on_failure")
            m_service.add("ends_stack", literal("on-failure", place));
        if (m_service.find("ends_stack")) // That covers a service that is blocked.
            availability.take("exit_on_skipped");
        else
            availability.explain("exit_on_skipped", "if what it needs fails, it waits, and the stack goes on");
        availability.warnOfRest();
    }

    void addFlags() {
        if (const Node *codes = m_source.take("success_exit_codes"))
            m_service.add("success_codes", *codes);
        if (m_project.tasks.contains(m_name))
            m_service.add("task", literal("true", m_service.place));
        if (m_source.flag("is_daemon").value_or(false))
            m_service.add("daemon", literal("true", m_service.place));
        const bool foreground = m_source.flag("is_foreground").value_or(false);
        const bool tty = m_source.flag("is_tty").value_or(false);
        if (m_source.flag("is_interactive").value_or(false) || tty || foreground)
            m_service.add("terminal", literal("true", m_service.place));
        else
            m_service.add("stdin", literal("closed", m_service.place));
        if (foreground)
            m_findings.warn(m_source.place("is_foreground"),
                            inQuotes(m_name) +
                                " does not start with the stack; use `lastcall start`, and then `lastcall attach`");
        if (m_source.flag("is_elevated").value_or(false) && !host::canChangeUser())
            m_findings.warn(m_source.place("is_elevated"), "Lastcall does not use sudo, so " + inQuotes(m_name) +
                                                               " starts only when you ask for it, and runs as you");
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
    ComposeText m_text;
    bool m_switchedOff;
};

} // namespace

Node translateComposeProcess(const Node &process, int replica, const ComposeProject &project, Findings &findings) {
    return ProcessTranslator(process, replica, project, findings).translate();
}

ComposeTarget ComposeProject::targetOf(const QString &name) const {
    const QString process = name.section(u'-', 0, -2);
    const QString digits = name.section(u'-', -1);
    const int count = replicas.value(process);
    const int replica = digits.toInt();
    if (replicas.contains(name) || count < 2 || replica < 0 || replica >= count ||
        digits != QString::number(replica).rightJustified(QString::number(count).size(), u'0'))
        return {name, name};
    return {process, process + u'.' + QString::number(replica + 1)};
}

Node composeDotEnv(Place place) {
    Node entry = optionalEnvFile(".env", composeTool, place);
    entry.add("override", literal("false", place));
    return entry;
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
