#include "app/cli/foreground.h"
#include "app/cli/verbs.h"
#include "core/config/service_names.h"
#include "core/os/environment.h"
#include "core/services/env_commands.h"
#include "core/store/stack_paths.h"

#include <algorithm>
#include <set>

namespace lastcall::cli {
namespace {

/// `variables` on top of those that are inherited, as services::Launcher does it for a service. A keeper's mark stays,
/// since a command that a service runs is part of that service.
std::string environmentWith(const config::Variables &variables, const std::vector<std::string> &inherited) {
    std::set<std::string> taken{"NOTIFY_SOCKET",  "LISTEN_FDS",    "LISTEN_PID",
                                "LISTEN_FDNAMES", "WATCHDOG_USEC", "WATCHDOG_PID"};
    std::string block;
    for (auto variable = variables.cbegin(); variable != variables.cend(); ++variable)
        if (taken.insert(os::variableKey(variable.key().toStdString())).second)
            block.append((variable.key() + '=' + variable.value()).toStdString()).push_back('\0');
    taken.insert("LASTCALL_TRIGGER");
    for (const std::string &assignment : inherited)
        if (!taken.contains(os::variableKey(assignment.substr(0, assignment.find('=', 1)))))
            block.append(assignment).push_back('\0');
    return block;
}

config::Variables variablesOfService(const config::Service &service) {
    config::Variables variables = service.env;
    variables.insert("LASTCALL_SERVICE", service.name);
    variables.insert("LASTCALL_REPLICA", QString::number(service.replica));
    if (!variables.contains("PWD"))
        variables.insert("PWD", service.cwd);
    return variables;
}

} // namespace

int runCommand(const Call &call) {
    if (call.command.isEmpty() || call.words.size() > 1)
        return fail(BadCall, "`run` takes at most one service, then -- and a command, as in `lastcall run web -- ls`");
    const QString file = call.stackFile();
    const auto stack = loadOrExplain(file, ports::LedgerUse::Keep);
    if (!stack)
        return BadCall;
    const config::ServiceNames names(*stack);
    if (const auto problem = names.unknown(call.words))
        return fail(BadCall, *problem);
    if (const QStringList meant = names.withoutGroups(call.words); meant.size() > 1)
        return fail(BadCall, call.words.first() + " is a group; name one of " + meant.join(", "));

    keeper::Launch launch{.cwd = "."};
    config::Variables variables = stack->env;
    if (!call.words.isEmpty()) {
        const auto service =
            std::ranges::find(stack->services, names.expand(call.words).first(), &config::Service::name);
        variables = variablesOfService(*service);
        launch.cwd = service->cwd.toStdString();
    }
    variables.insert("LASTCALL_FILE", store::StackPaths(file).file());
    const services::Inheritance inheritance = services::inheritanceOf(*stack);
    for (const QString &problem : inheritance.problems)
        warn("warning: " + problem);
    launch.environment = environmentWith(variables, inheritance.environment);
    for (const QString &word : call.command)
        launch.arguments.push_back(word.toStdString());
    return runInForeground(launch);
}

} // namespace lastcall::cli
