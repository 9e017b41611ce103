#include "core/config/import/supervisord_program.h"

#include "core/config/fields.h"
#include "core/config/import/supervisord_files.h"
#include "core/config/import/supervisord_logs.h"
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
    source.take("killasgroup"); // Whatever it says, Lastcall leaves nothing running.
    addIfAny(service, "stop", stop);
}

void addProgramRestart(ForeignMap &source, Node &service, Findings &findings) {
    const Place place = source.place("autorestart");
    const Node *written = source.scalar("autorestart");
    const auto always = written ? parseFlag(written->text) : std::nullopt;
    if (written && !always && written->text.compare("unexpected", Qt::CaseInsensitive) != 0)
        findings.error(place, badValue("autorestart", written->text, "true, false or unexpected"));
    Node restart = Node::map(place);
    restart.add("when", literal(!always ? "on-failure" : *always ? "always" : "never", place));
    restart.add("delay", literal("1s", place));
    restart.add("min_uptime", literal(source.number("startsecs", 0).value_or(1), source.place("startsecs")));
    restart.add("start_retries", literal(source.number("startretries", 0).value_or(3), source.place("startretries")));
    service.add("restart", restart);

    if (const Node *codes = source.scalar("exitcodes")) {
        QStringList list = QString(codes->text).remove(u' ').split(u',', Qt::SkipEmptyParts);
        if (list.removeAll("0") == 0)
            findings.warn(codes->place, "0 counts as success too in Lastcall");
        addIfAny(service, "success_codes", literals(list, codes->place));
    }
}

/// The program's own value, or else the one that it inherits from supervisord.
void addInheritable(const char *key, const Node *own, const Node &shared, Node &service) {
    if (const Node &value = own ? *own : shared; !value.isNull())
        service.add(key, literal(value.text, value.place));
}

/// For a value whose faults are no reason to refuse the file.
std::optional<QString> formattedIfPossible(const Node &value, const Variables &names, const Scope &variables,
                                           Findings &findings) {
    Variables all = supervisordNames(value.place, findings);
    all.insert(names);
    Findings unheard{QString()};
    std::optional<QString> text;
    try {
        text = percentFormatted(Node::scalar(value.text, {}), all, variables, unheard);
    } catch (const LoadAbandoned &) {
        text.reset();
    }
    findings.spend(unheard.spent(), value.place);
    return unheard.hasErrors() ? std::nullopt : text;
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
    const Node formatted = formattedSection(section,
                                            {"command", "process_name", "directory", "user", "priority", "autostart",
                                             "autorestart", "startretries", "exitcodes", "stopsignal", "stopwaitsecs",
                                             "stopasgroup", "startsecs", "umask"},
                                            names, {&own, &context.variables}, findings);
    ForeignMap source(&formatted, "supervisord", findings);

    SupervisordProgram program{Node::map(section.place)};
    Node &service = program.service;
    if (const Node *command = source.scalar("command"))
        service.add("command", literals(splitWords(*command, findings), command->place));
    addInheritable("cwd", source.scalar("directory"), context.directory, service);
    addInheritable("user", source.scalar("user"), context.user, service);
    addInheritable("umask", source.scalar("umask"), context.umask, service);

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
    program.autostart = source.flag("autostart").value_or(true);
    program.priority = source.number("priority", INT_MIN).value_or(supervisordPriority);

    const auto fillIn = [&](const Node &value) {
        return formattedIfPossible(value, names, {&own, &context.variables}, findings);
    };
    addSupervisordLogs(source, fillIn, service, findings);
    for (const char *handled : {"environment", "numprocs", "numprocs_start"})
        source.take(handled);
    source.passOver(std::array{"serverurl"});
    source.warnOfRest();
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
