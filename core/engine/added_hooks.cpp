#include "core/engine/added_hooks.h"

#include "core/config/load_limits.h"
#include "core/config/service_names.h"
#include "core/config/shutdown_plan.h"
#include "core/config/values.h"

#include <QDir>

#include <algorithm>

namespace lastcall::engine {

namespace {

QStringList namesOf(const QList<config::Hook> &hooks) {
    QStringList names;
    for (const config::Hook &hook : hooks)
        names.append(hook.name);
    return names;
}

} // namespace

QStringList lostOrders(const config::Stack &stack, const QList<config::Hook> &added) {
    const config::ServiceNames services(stack);
    const QStringList hooks = namesOf(stack.hooks + added);
    QStringList warnings;
    for (const config::Hook &hook : added)
        for (const QString &name : hook.after + hook.before)
            if (services.resolve(name).isEmpty() && !hooks.contains(name))
                warnings.append("warning: the hook '" + hook.name + "' was added with an order against '" + name +
                                "', which is gone; that order counts again if it comes back");
    return warnings;
}

std::optional<QString> planProblem(const config::Stack &stack, const QList<config::Hook> &added) {
    const config::ServiceNames services(stack);
    for (const config::Hook &hook : added)
        if (!services.resolve(hook.name).isEmpty())
            return "the name '" + hook.name + "' is taken already";
    try {
        config::shutdownPlan(stack, added);
    } catch (const hooks::PlanError &error) {
        return QString::fromUtf8(error.what());
    }
    return std::nullopt;
}

std::optional<QString> conflictWithAdded(const config::Stack &file, const QList<config::Hook> &added) {
    if (added.isEmpty() || !planProblem(file, added))
        return std::nullopt;
    const auto upTo = [&added](const config::Hook &last) { return added.first(&last - added.constData() + 1); };
    const config::Hook &culprit = *std::partition_point(
        added.cbegin(), added.cend() - 1, [&](const config::Hook &hook) { return !planProblem(file, upTo(hook)); });
    return file.file + ": it conflicts with a hook that was added at run time: " + *planProblem(file, upTo(culprit)) +
           "; `lastcall hooks remove " + culprit.name + "` takes that hook out";
}

std::variant<config::Hook, QString> admitHook(config::Hook hook, const JournalState &state) {
    const config::Stack &stack = state.stack;
    if (const auto problem = config::nameProblem(hook.name))
        return *problem;
    if (stack.services.size() + stack.hooks.size() + state.added.size() >= config::limits::steps)
        return QStringLiteral("a stack may have %1 services and hooks at most").arg(config::limits::steps);
    if (const auto problem = config::ServiceNames(stack).unknown(hook.after + hook.before,
                                                                 namesOf(stack.hooks + state.added), "service or hook"))
        return *problem;
    hook.timeoutWritten = hook.timeout != hooks::defaultTimeout;
    hook.cwd = QDir::cleanPath(QFileInfo(stack.file).dir().absoluteFilePath(hook.cwd));
    config::Variables variables = stack.env;
    variables.insert(hook.env);
    hook.env = variables;
    if (const auto problem = planProblem(stack, state.added + QList{hook}))
        return *problem;
    return hook;
}

} // namespace lastcall::engine
