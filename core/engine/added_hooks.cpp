#include "core/engine/added_hooks.h"

#include "core/config/load_limits.h"
#include "core/config/values.h"
#include "core/control/resting_snapshot.h"

#include <QDir>

namespace lastcall::engine {
namespace {

/// Puts a replicated service's replicas in place of its name, and says so if a name is unknown.
std::optional<QString> resolveOrder(QStringList &names, const JournalState &state) {
    QStringList known;
    QStringList resolved;
    for (const QString &name : std::as_const(names)) {
        const qsizetype before = resolved.size();
        for (const config::Service &service : state.stack.services) {
            known.append(service.declared);
            if (service.name == name || service.declared == name)
                resolved.append(service.name);
        }
        for (const config::Hook &hook : state.stack.hooks + state.added) {
            known.append(hook.name);
            if (hook.name == name)
                resolved.append(name);
        }
        if (resolved.size() == before) {
            const auto guess = config::nearest(name, known);
            return "there is no service or hook named '" + name + '\'' +
                   (guess ? "; did you mean '" + *guess + "'?" : QString());
        }
    }
    names = resolved;
    return std::nullopt;
}

} // namespace

std::optional<QString> planProblem(const config::Stack &stack, const QList<config::Hook> &added) {
    for (const config::Hook &hook : added)
        if (std::ranges::count(stack.services, hook.name, &config::Service::declared) > 0)
            return "the name '" + hook.name + "' is taken already";
    try {
        control::shutdownPlan(stack, added);
    } catch (const hooks::PlanError &error) {
        return QString::fromUtf8(error.what());
    }
    return std::nullopt;
}

std::variant<config::Hook, QString> admitHook(config::Hook hook, const JournalState &state) {
    const config::Stack &stack = state.stack;
    if (const auto problem = config::nameProblem(hook.name))
        return *problem;
    if (stack.services.size() + stack.hooks.size() + state.added.size() >= config::limits::steps)
        return QStringLiteral("a stack may have %1 services and hooks at most").arg(config::limits::steps);
    for (QStringList *names : {&hook.after, &hook.before})
        if (const auto problem = resolveOrder(*names, state))
            return *problem;
    hook.cwd = QDir::cleanPath(QFileInfo(stack.file).dir().absoluteFilePath(hook.cwd));
    config::Variables variables = stack.env;
    variables.insert(hook.env);
    hook.env = variables;
    if (const auto problem = planProblem(stack, state.added + QList{hook}))
        return *problem;
    return hook;
}

} // namespace lastcall::engine
