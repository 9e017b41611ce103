#include "core/config/import/supervisord_program.h"

#include "core/config/fields.h"
#include "core/config/import/host.h"
#include "core/config/import/supervisord_files.h"
#include "core/config/import/supervisord_syntax.h"
#include "core/config/import/translation.h"

namespace lastcall::config {
namespace {

void addProgramStop(ForeignMap &source, Node &service) {
    Node stop = Node::map(service.place);
    if (const Node *signal = source.scalar("stopsignal"))
        stop.add("signal", literal(signal->text, signal->place));
    if (const auto seconds = source.number("stopwaitsecs", 0))
        stop.add("timeout", literal(*seconds, source.place("stopwaitsecs")));
    if (!source.flag("stopasgroup").value_or(false))
        stop.add("target", literal("main", stop.place));
    source.accept("killasgroup", {"true", "yes", "on", "1"});
    addIfAny(service, "stop", stop);
}

void addProgramRestart(ForeignMap &source, Node &service, Findings &findings) {
    const Place place = source.place("autorestart");
    const Node *written = source.scalar("autorestart");
    const auto always = written ? parseFlag(written->text) : std::nullopt;
    if (written && !always && written->text.compare("unexpected", Qt::CaseInsensitive) != 0)
        findings.error(place, badValue("autorestart", written->text, "true, false or unexpected"));
    // With startsecs=0 no start counts as failed, so supervisord never gives up.
    const bool endless = source.accept("startsecs", {"0"});
    if (always.value_or(true)) {
        const int retries = std::max(source.number("startretries", 0).value_or(3), 1);
        Node restart = Node::map(place);
        restart.add("when", literal(always ? "always" : "on-failure", place));
        restart.add("limit", literal(endless ? 0 : retries, place));
        service.add("restart", restart);
    }

    if (const Node *codes = source.scalar("exitcodes")) {
        QStringList list = QString(codes->text).remove(u' ').split(u',', Qt::SkipEmptyParts);
        if (list.removeAll("0") == 0)
            findings.warn(codes->place, "0 counts as success too in Lastcall");
        addIfAny(service, "success_codes", literals(list, codes->place));
    }
}

/// Output that is sent to the terminal, or to a log of supervisord's choice, is what Lastcall gives anyway.
void acceptUsualLogs(ForeignMap &source) {
    const QStringList usual{"/dev/stdout", "/dev/stderr", "/dev/fd/1", "/dev/fd/2", "AUTO"};
    if (source.accept("stdout_logfile", usual))
        source.accept("stdout_logfile_maxbytes", {"0"});
    if (source.accept("stderr_logfile", usual))
        source.accept("stderr_logfile_maxbytes", {"0"});
    source.accept("redirect_stderr", {"true", "yes", "on", "1"});
}

bool runsAsUs(const Node *user, Findings &findings) {
    static const QStringList ours = host::userNames();
    if (!user || user->isNull() || ours.contains(user->text))
        return true;
    findings.warn(user->place, "Lastcall runs everything as you, not as user " + inQuotes(user->text) +
                                   ", so what this applies to starts only when you ask for it; remove the line to "
                                   "have it start as you");
    return false;
}

/// Translates one process into `program.service`.
SupervisordProgram translateProcess(const Node &section, const Variables &names, const SupervisordContext &context,
                                    Findings &findings) {
    const Node early = formattedSection(section, {"environment"}, names, context.variables, findings);
    const Node *environment = early.find("environment");
    const QList<Node> assignments = environment ? readAssignments(*environment, findings) : QList<Node>();
    Variables own;
    for (const Node &entry : assignments)
        own.insert(entry.key, entry.text);
    const Node formatted =
        formattedSection(section,
                         {"command", "process_name", "directory", "user", "priority", "autostart", "autorestart",
                          "startretries", "exitcodes", "stopsignal", "stopwaitsecs", "stopasgroup"},
                         names, {&own, &context.variables}, findings);
    ForeignMap source(&formatted, "supervisord", findings);

    SupervisordProgram program{Node::map(section.place)};
    Node &service = program.service;
    if (const Node *command = source.scalar("command"))
        service.add("command", literals(splitWords(*command, findings), command->place));
    const Node *directory = source.scalar("directory");
    if (const Node &cwd = directory ? *directory : context.directory; !cwd.isNull())
        service.add("cwd", literal(cwd.text, cwd.place));

    const Node *processName = source.scalar("process_name");
    Node env = Node::map(source.place("environment"));
    env.add("SUPERVISOR_ENABLED", literal(1, env.place));
    env.add("SUPERVISOR_GROUP_NAME", literal(context.group, env.place));
    env.add("SUPERVISOR_PROCESS_NAME", literal(processName ? processName->text : names["program_name"], env.place));
    for (const Node &entry : assignments)
        env.add(entry.key, literal(entry.text, entry.place));
    service.add("env", mapOf(env.children, env.place));

    addProgramStop(source, service);
    addProgramRestart(source, service, findings);
    const Node *user = source.scalar("user");
    const bool wanted = source.flag("autostart").value_or(true);
    program.autostart = runsAsUs(user ? user : &context.user, findings) && wanted;
    program.priority = source.number("priority", INT_MIN).value_or(supervisordPriority);

    acceptUsualLogs(source);
    for (const char *handled : {"environment", "numprocs", "numprocs_start"})
        source.take(handled);
    source.warnOfRest(std::array{"startsecs", "startretries", "killasgroup", "umask", "redirect_stderr", "serverurl",
                                 "stdout_logfile", "stdout_logfile_maxbytes", "stdout_logfile_backups",
                                 "stdout_capture_maxbytes", "stdout_events_enabled", "stdout_syslog", "stderr_logfile",
                                 "stderr_logfile_maxbytes", "stderr_logfile_backups", "stderr_capture_maxbytes",
                                 "stderr_events_enabled", "stderr_syslog"});
    return program;
}

} // namespace

SupervisordProgram translateSupervisordProgram(const Node &section, const SupervisordContext &context,
                                               Findings &findings) {
    const QString name = sectionName(section);
    Variables names{{"program_name", name}, {"group_name", context.group}};
    const Node counts = formattedSection(section, {"numprocs", "numprocs_start"}, names, context.variables, findings);
    ForeignMap source(&counts, "supervisord", findings);
    const int count = source.number("numprocs", 0).value_or(1);
    const qint64 first = source.number("numprocs_start", 0).value_or(0);
    findings.checkSteps(count, source.place("numprocs"));
    findings.spend((section.weight() + context.directory.weight() + context.group.size()) * count, section.place);

    names.insert("numprocs", QString::number(count));
    SupervisordProgram program;
    QList<Node> replicas;
    do {
        names.insert("process_num", QString::number(first + replicas.size()));
        program = translateProcess(section, names, context, findings);
        replicas.append(program.service);
    } while (replicas.size() < count);

    program.service = withReplicas(replicas);
    program.service.key = name;
    program.processes = static_cast<int>(replicas.size());
    program.autostart = program.autostart && count > 0;
    if (!program.autostart)
        program.service.add("autostart", literal("false", section.place));
    return program;
}

QString sectionName(const Node &section) {
    return section.key.section(u':', 1).trimmed();
}

Node formattedSection(Node section, const QStringList &keys, const Variables &names, const Scope &variables,
                      Findings &findings) {
    for (Node &entry : section.children) {
        if (!keys.contains(entry.key) || !entry.text.contains(u'%'))
            continue;
        Variables all = supervisordNames(entry.place, findings);
        all.insert(names);
        const qsizetype errors = findings.errorCount();
        const QString text = percentFormatted(entry, all, variables, findings);
        // What is left of a value with a gap in it would only draw further errors.
        entry.text = findings.errorCount() == errors ? text : QString();
    }
    return section;
}

} // namespace lastcall::config
