#include "core/control/resting_snapshot.h"

#include "core/config/values.h"

#include <algorithm>

namespace lastcall::control {
namespace {

QString stopAction(const config::Stop &stop) {
    if (!stop.command.isEmpty())
        return config::displayText(stop.command);
    return "SIG" + QString::fromStdString(os::signalName(stop.signal)) +
           (stop.target == config::Stop::Target::Group ? " to the process group" : " to the main process");
}

} // namespace

hooks::Plan shutdownPlan(const config::Stack &stack, const QList<config::Hook> &added) {
    std::vector<hooks::Step> steps;
    for (const config::Service &service : stack.services)
        steps.push_back(config::stepFor(service));
    for (const config::Hook &hook : stack.hooks + added)
        steps.push_back(config::stepFor(hook));
    return hooks::Plan(std::move(steps));
}

QStringList waitsFor(const hooks::Plan &plan, std::size_t step) {
    QStringList names;
    for (const std::size_t earlier : plan.predecessors(step))
        names.append(QString::fromStdString(plan.steps()[earlier].name));
    return names;
}

QStringList deletionOrder(const config::Stack &stack) {
    QStringList paths = stack.deleteOnExit;
    paths.removeDuplicates();
    std::ranges::reverse(paths);
    return paths;
}

Snapshot restingSnapshot(const config::Stack &stack, const QList<config::Hook> &added) {
    Snapshot snapshot{.name = stack.name,
                      .file = stack.file,
                      .shutdownTimeout = stack.shutdownTimeout,
                      .deleteOnExit = deletionOrder(stack)};
    QStringList actions;
    for (const config::Service &service : stack.services) {
        snapshot.services.append({.name = service.name, .task = service.task, .url = service.url});
        actions.append(stopAction(service.stop));
    }
    for (const config::Hook &hook : stack.hooks + added)
        actions.append(config::displayText(hook.command));

    const hooks::Plan plan = shutdownPlan(stack, added);
    for (const std::size_t index : plan.runningOrder()) {
        const hooks::Step &step = plan.steps()[index];
        const auto position = static_cast<qsizetype>(index);
        snapshot.plan.append({.name = QString::fromStdString(step.name),
                              .kind = step.kind,
                              .stage = step.stage,
                              .waitsFor = waitsFor(plan, index),
                              .timeout = step.timeout,
                              .addedAtRunTime = position >= actions.size() - added.size(),
                              .action = actions[position]});
    }
    return snapshot;
}

} // namespace lastcall::control
