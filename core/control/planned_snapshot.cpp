#include "core/control/planned_snapshot.h"

#include "core/config/values.h"
#include "core/hooks/time_budget.h"
#include "core/session/session_watcher.h"
#include "core/store/report_archive.h"

namespace lastcall::control {
namespace {

QString stopAction(const config::Stop &stop) {
    if (!stop.command.isEmpty())
        return config::displayText(stop.command);
    return "SIG" + QString::fromStdString(os::signalName(stop.signal)) +
           (stop.target == config::Stop::Target::Group ? " to the process group" : " to the main process");
}

} // namespace

Snapshot plannedSnapshot(const config::Stack &stack, const Circumstances &circumstances) {
    const QList<config::Hook> &added = circumstances.added;
    const hooks::Plan plan = config::shutdownPlan(stack, added, circumstances.past);
    Snapshot snapshot{.name = stack.name,
                      .file = stack.file,
                      .shutdownTimeout = config::deadlineOf(stack, plan),
                      .sessionLimit = circumstances.sessionLimit,
                      .groups = stack.groups,
                      .deleteOnExit = config::deletionOrder(stack)};
    QStringList actions;
    for (const config::Service &service : stack.services) {
        snapshot.services.append({.name = service.name,
                                  .task = service.task,
                                  .url = service.url,
                                  .command = config::displayText(service.command),
                                  .schedule = service.schedule});
        actions.append(stopAction(service.stop));
    }
    for (const config::Hook &hook : stack.hooks + added)
        actions.append(config::displayText(hook.command));

    const auto limits = hooks::stepLimits(plan, snapshot.shutdownTimeout);
    const auto sessionLimits =
        snapshot.sessionIsTighter() ? hooks::stepLimits(plan, snapshot.sessionDeadline()) : limits;
    for (const std::size_t index : plan.runningOrder()) {
        const hooks::Step &step = plan.steps()[index];
        const auto position = static_cast<qsizetype>(index);
        snapshot.plan.append({.name = QString::fromStdString(step.name),
                              .kind = step.kind,
                              .stage = step.stage,
                              .waitsFor = config::waitsFor(plan, index),
                              .timeout = step.timeout,
                              .limit = limits[index],
                              .sessionLimit = sessionLimits[index],
                              .addedAtRunTime = position >= actions.size() - added.size(),
                              .action = actions[position]});
    }
    return snapshot;
}

Snapshot stoppedSnapshot(const config::Stack &stack) {
    return plannedSnapshot(stack, {.past = store::loadPastNeeds(store::StackPaths(stack.file)),
                                   .sessionLimit = session::expectedLimit(stack.shutdownTimeout)});
}

} // namespace lastcall::control
