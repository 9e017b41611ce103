#include "core/config/import/supervisord.h"

#include "core/config/import/supervisord_files.h"
#include "core/config/import/supervisord_program.h"
#include "core/config/import/supervisord_syntax.h"
#include "core/config/import/translation.h"

#include <map>

namespace lastcall::config {
namespace {

class SupervisordTranslator {
public:
    SupervisordTranslator(const Variables &environment, Findings &findings)
        : m_inherited{&environment}, m_findings(findings) {
        m_context.variables = {&m_shared, &m_inherited};
    }

    Node translate(const QList<Node> &sections) {
        Node stack = Node::map({0, 1});
        stack.add("env_file", Node::list(stack.place));       // supervisord reads no .env.
        stack.add("terminal", literal("false", stack.place)); // Its programs always have pipes.
        for (const Node &section : sections) {
            if (section.key == u"supervisord")
                addIfAny(stack, "env", readSettings(section));
            else if (section.key.startsWith(u"program:"))
                m_programNames.insert(sectionName(section));
            else if (!section.key.startsWith(u"group:"))
                ignore(section);
        }
        if (m_programNames.isEmpty())
            m_findings.abandon(stack.place, "there is no program; write [program:name] and, below it, command=...");
        for (const Node &section : sections)
            if (section.key.startsWith(u"group:"))
                readGroup(section);
        for (const Node &section : sections)
            if (section.key.startsWith(u"program:"))
                readProgram(section);
        orderByPriority();

        Node services = Node::map(stack.place);
        for (const SupervisordProgram &program : std::as_const(m_programs))
            services.children.append(program.service);
        stack.add("services", services);
        Node groups = Node::map(stack.place);
        for (const Node &members : std::as_const(m_groupMembers))
            if (members.children.size() != 1 || members.children.first().text != members.key)
                addGroup(groups, members.key, members, services, m_findings);
        addIfAny(stack, "groups", groups);
        return stack;
    }

private:
    struct Group {
        QString name;
        int priority = 0;
    };

    void ignore(const Node &section) {
        const QString kind = section.key.section(u':', 0, 0);
        if (QStringList{"supervisorctl", "unix_http_server", "inet_http_server", "rpcinterface", "ctlplugin"}.contains(
                kind))
            m_findings.passOver(section.place, u'[' + kind + u']');
        else if (kind == u"eventlistener" || kind == u"fcgi-program")
            m_findings.warn(section.place, "the section " + inQuotes(section.key) +
                                               " has no equivalent in Lastcall, so its command does not run");
        else
            m_findings.warn(section.place, "the section " + inQuotes(section.key) +
                                               " is not one that supervisord has, and is ignored");
    }

    /// Gives the shared variables.
    Node readSettings(const Node &section) {
        const Node formatted = formattedSection(section, {"environment", "directory", "user", "nodaemon", "umask"}, {},
                                                m_inherited, m_findings);
        ForeignMap source(&formatted, "supervisord", m_findings);
        Node env = Node::map(section.place);
        if (const Node *environment = source.scalar("environment")) {
            for (const Node &entry : readAssignments(*environment, m_findings)) {
                m_shared.insert(entry.key, entry.text);
                env.add(entry.key, literal(entry.text, entry.place));
            }
        }
        // supervisord changes its folder and its umask only when it goes into the background.
        const bool background = !source.flag("nodaemon").value_or(false);
        if (const Node *directory = background ? source.scalar("directory") : nullptr)
            m_context.directory = *directory;
        if (const Node *umask = background ? source.scalar("umask") : nullptr)
            m_context.umask = *umask;
        if (const Node *user = source.scalar("user"))
            m_context.user = *user;
        source.passOver(std::array{"logfile", "logfile_maxbytes", "logfile_backups", "loglevel", "pidfile", "umask",
                                   "silent", "minprocs", "nocleanup", "childlogdir", "directory", "strip_ansi",
                                   "identifier"});
        if (!source.accept("minfds", {"1024"}))
            source.explain("minfds", "programs get the limit that Lastcall is started with; raise it with `ulimit -n`");
        source.warnOfRest();
        return mapOf(env.children, env.place);
    }

    void readGroup(const Node &section) {
        const Node formatted = formattedSection(section, {"programs", "priority"}, {}, m_context.variables, m_findings);
        ForeignMap source(&formatted, "supervisord", m_findings);
        const Group group{sectionName(section), source.number("priority", INT_MIN).value_or(supervisordPriority)};
        const Node *programs = source.scalar("programs");
        source.warnOfRest();
        if (!programs) {
            m_findings.error(section.place, "the group has no programs; write programs=first,second");
            return;
        }
        Node &members = m_groupMembers.emplace_back(Node::list(section.place));
        members.key = group.name;
        m_findings.checkSteps(m_groupMembers.size(), section.place);
        for (const QString &item : programs->text.split(u',', Qt::SkipEmptyParts)) {
            const QString name = item.trimmed();
            m_findings.addLinks(1, programs->place);
            members.children.append(literal(name, programs->place));
            if (!m_programNames.contains(name))
                m_findings.error(programs->place,
                                 "there is no program " + inQuotes(name) + "; add it, or remove it here");
            else if (m_groups.contains(name))
                m_findings.warn(programs->place, inQuotes(name) + " is in a group already, and runs only once");
            else
                m_groups.insert(name, group);
        }
    }

    void readProgram(const Node &section) {
        const QString name = sectionName(section);
        m_context.group = m_groups.value(name, {name}).name;
        const SupervisordProgram program = translateSupervisordProgram(section, m_context, m_findings);
        m_findings.checkSteps(m_steps += program.processes, section.place);
        const int groupPriority = m_groups.value(name, {name, program.priority}).priority;
        m_levels[{groupPriority, program.priority}].append(m_programs.size());
        m_programs.append(program);
    }

    /// Each level follows the one before it and, if none of that starts by itself, what that one follows.
    void orderByPriority() {
        Node earlier = Node::map({});
        for (const auto &[priority, members] : m_levels) {
            bool starts = false;
            for (const qsizetype index : members) {
                Node &service = m_programs[index].service;
                m_findings.spend(earlier.weight(), service.place);
                addIfAny(service, "depends_on", earlier);
                starts = starts || m_programs[index].autostart;
            }
            if (starts)
                earlier.children.clear();
            for (const qsizetype index : members)
                earlier.add(m_programs[index].service.key, literal("order", m_programs[index].service.place));
        }
    }

    Variables m_shared;
    Scope m_inherited;
    SupervisordContext m_context;
    Findings &m_findings;
    QSet<QString> m_programNames;
    QHash<QString, Group> m_groups; ///< By program.
    QList<Node> m_groupMembers;     ///< Each has its group's name as its key.
    QList<SupervisordProgram> m_programs;
    std::map<std::pair<int, int>, QList<qsizetype>> m_levels; ///< By the group's priority, then the program's.
    qint64 m_steps = 0;
};

} // namespace

Node translateSupervisord(const TextFile &source, const Variables &environment, Findings &findings) {
    return SupervisordTranslator(environment, findings)
        .translate(mergedSupervisordSections(source, environment, findings));
}

} // namespace lastcall::config
