#include "core/config/import/process_compose.h"

#include "core/config/import/compose_files.h"
#include "core/config/import/compose_text.h"
#include "core/config/import/host.h"

namespace lastcall::config {
namespace {

QStringList composeShell(ForeignMap shell, const Variables &environment) {
    const Node *program = shell.scalar("shell_command");
    const Node *flag = shell.scalar("shell_argument");
    shell.passOver(std::array{"elevated_shell_command", "elevated_shell_argument"});
    shell.warnOfRest();
    const QString chosen = program ? program->text : environment.value("COMPOSE_SHELL");
    if (chosen.isEmpty() && !flag)
        return {};
    const bool cmd = host::shellIsCmd();
    return {chosen.isEmpty() ? (cmd ? "cmd" : "bash") : chosen, flag ? flag->text : (cmd ? "/C" : "-c")};
}

void surveyProcesses(const Node &processes, ComposeProject &project, Findings &findings) {
    for (const Node &process : processes.children) {
        ForeignMap source(&process, composeTool, findings);
        project.replicas.insert(process.key, std::max(source.number("replicas", 0).value_or(1), 1));
        project.dotEnvIsOptional |= source.flag("is_dotenv_disabled").value_or(false);
        if (isComposeProcessDisabled(process, findings))
            project.disabled.insert(process.key);
        if (!source.flag("is_foreground").value_or(false) && !source.flag("is_elevated").value_or(false) &&
            !process.find("schedule"))
            project.startedForOthers.insert(process.key);
    }
    for (const Node &process : processes.children) {
        const Node *dependencies = process.find("depends_on");
        for (const Node &dependency : dependencies ? dependencies->children : QList<Node>())
            if (const Node *condition = dependency.find("condition"))
                if (condition->text.startsWith(u"process_completed"))
                    project.tasks.insert(project.targetOf(dependency.key).process);
    }
}

Node composeServices(const Node &processes, const ComposeProject &project, Findings &findings) {
    qint64 sharedCost = project.shell.join(QString()).size() + project.log.weight();
    for (const Node &entry : project.templated)
        sharedCost += entry.weight();
    Node services = Node::map(processes.place);
    qint64 steps = 0;
    for (const Node &process : processes.children) {
        const int count = project.replicas.value(process.key);
        findings.checkSteps(steps += count, process.place);
        findings.spend((process.weight() + sharedCost) * count, process.place);
        QList<Node> replicas;
        for (int replica = 0; replica < count; ++replica)
            replicas.append(translateComposeProcess(process, replica, project, findings));
        services.add(process.key, withReplicas(replicas));
    }
    return services;
}

/// To start a group starts all its services, so those that are disabled are left out.
Node composeGroups(const Node &processes, const Node &services, Findings &findings) {
    QMap<QString, Node> namespaces;
    bool named = false;
    for (qsizetype index = 0; index < processes.children.size(); ++index) {
        const Node &process = processes.children[index];
        const Node *written = process.find("namespace");
        const bool hasOwn = written && !written->items().isEmpty() && !(written->isScalar() && written->text.isEmpty());
        named |= hasOwn;
        for (const Node &name : hasOwn ? written->items() : QList{Node::scalar("default", process.place)}) {
            if (!namespaces.contains(name.text))
                namespaces.insert(name.text, Node::list(name.place));
            findings.checkSteps(namespaces.size(), name.place);
            if (!services.children[index].find("autostart"))
                namespaces[name.text].children.append(literal(process.key, name.place));
        }
    }
    Node groups = Node::map(processes.place);
    for (auto entry = namespaces.cbegin(); named && entry != namespaces.cend(); ++entry)
        addGroup(groups, entry.key(), entry.value(), services, findings);
    return groups;
}

Node composeEnvCommands(const Node *written, Findings &findings) {
    Node commands = Node::map(written ? written->place : Place());
    if (ForeignMap(written, composeTool, findings).exists())
        for (const Node &entry : written->children)
            commands.add(entry.key, entry.isScalar() ? bashCommand(entry.text, entry.place) : entry);
    return commands;
}

} // namespace

Node translateProcessCompose(const Node &root, const Variables &environment, Findings &findings) {
    const Node merged = mergedComposeFiles(root, environment, findings);
    ForeignMap source(&merged, composeTool, findings);
    Node stack = Node::map(root.place);
    if (const Node *name = source.scalar("name"))
        stack.add("name", literal(name->text, name->place));

    ComposeProject project;
    project.shell = composeShell(source.section("shell"), environment);
    if (const Node *vars = source.take("vars"))
        for (const Node &entry : vars->children)
            project.vars.insert(entry.key, entry.text);
    if (const Node *shared = source.take("environment"); ForeignMap(shared, composeTool, findings).exists()) {
        Node env = Node::map(shared->place);
        for (const Node &entry : shared->children) {
            if (entry.text.contains(u"{{"))
                project.templated.append(entry);
            else
                env.add(entry.key, composeVariable(entry, entry.text, findings));
        }
        addIfAny(stack, "env", env);
    }

    const Node *processes = source.take("processes");
    if (!processes || !processes->isMap() || processes->children.isEmpty())
        findings.abandon(source.place("processes"), "'processes' must be a map of names, each with a 'command'");
    project.strict = source.flag("is_strict").value_or(false);
    if (const Node *log = source.scalar("log_location"))
        project.log = *log;
    surveyProcesses(*processes, project, findings);
    Node envFiles = Node::list(root.place);
    if (!project.dotEnvIsOptional)
        envFiles.children.append(composeDotEnv(root.place));
    stack.add("env_file", envFiles);
    addIfAny(stack, "env_commands", composeEnvCommands(source.take("env_cmds"), findings));
    const Node services = composeServices(*processes, project, findings);
    stack.add("services", services);
    addIfAny(stack, "groups", composeGroups(*processes, services, findings));

    for (const char *handled : {"version", "extends", "disable_env_expansion"})
        source.take(handled);
    source.accept("ordered_shutdown", {"true"});
    source.passOver(std::array{"ordered_shutdown", "is_tui_disabled", "log_format", "log_level", "log_length",
                               "log_configuration", "mcp_server", "file_names", "env_file_names", "dot_env_vars"});
    source.warnOfRest();
    return stack;
}

} // namespace lastcall::config
