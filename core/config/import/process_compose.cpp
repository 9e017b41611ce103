#include "core/config/import/process_compose.h"

#include "core/config/import/compose_files.h"
#include "core/config/import/compose_process.h"
#include "core/config/import/host.h"

namespace lastcall::config {
namespace {

QStringList composeShell(ForeignMap shell, const Variables &environment) {
    const Node *program = shell.scalar("shell_command");
    const Node *flag = shell.scalar("shell_argument");
    shell.warnOfRest(std::array{"elevated_shell_command", "elevated_shell_argument"});
    const QString chosen = program ? program->text : environment.value("COMPOSE_SHELL");
    if (chosen.isEmpty() && !flag)
        return {};
    const bool cmd = host::shellIsCmd();
    return {chosen.isEmpty() ? (cmd ? "cmd" : "bash") : chosen, flag ? flag->text : (cmd ? "/C" : "-c")};
}

void surveyProcesses(const Node &processes, ComposeProject &project, Findings &findings) {
    for (const Node &process : processes.children) {
        if (isComposeProcessDisabled(process, findings))
            project.disabled.insert(process.key);
        const Node *dependencies = process.find("depends_on");
        for (const Node &dependency : dependencies ? dependencies->children : QList<Node>())
            if (const Node *condition = dependency.find("condition"))
                if (condition->text.startsWith(u"process_completed"))
                    project.tasks.insert(dependency.key);
    }
}

Node composeServices(const Node &processes, const ComposeProject &project, Findings &findings) {
    qint64 sharedCost = project.shell.join(QString()).size();
    for (const Node &entry : project.templated)
        sharedCost += entry.weight();
    Node services = Node::map(processes.place);
    qint64 steps = 0;
    for (const Node &process : processes.children) {
        const int count = std::max(ForeignMap(&process, composeTool, findings).number("replicas", 0).value_or(1), 1);
        findings.checkSteps(steps += count, process.place);
        findings.spend((process.weight() + sharedCost) * count, process.place);
        QList<Node> replicas;
        for (int replica = 0; replica < count; ++replica)
            replicas.append(translateComposeProcess(process, replica, project, findings));
        services.add(process.key, withReplicas(replicas));
    }
    return services;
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
    surveyProcesses(*processes, project, findings);
    stack.add("services", composeServices(*processes, project, findings));

    for (const char *handled : {"version", "extends", "disable_env_expansion"})
        source.take(handled);
    source.accept("ordered_shutdown", {"true"});
    source.warnOfRest(std::array{"env_cmds", "ordered_shutdown", "is_strict", "is_tui_disabled", "log_location",
                                 "log_format", "log_level", "log_length", "log_configuration", "mcp_server",
                                 "file_names", "env_file_names", "dot_env_vars"});
    return stack;
}

} // namespace lastcall::config
