#include "core/control/running_names.h"

#include <QRegularExpression>
#include <QSet>

namespace lastcall::control {
namespace {

/// In a shutdown, a service waits for those that depend on it.
QSet<QString> stoppingBefore(QStringList queue, const QList<PlannedStep> &plan) {
    QHash<QString, QStringList> awaited;
    for (const PlannedStep &step : plan)
        awaited.insert(step.name, step.waitsFor);
    QSet<QString> found;
    while (!queue.isEmpty()) {
        const QStringList names = awaited.take(queue.takeLast());
        found.unite({names.cbegin(), names.cend()});
        queue += names;
    }
    return found;
}

bool wasInterrupted(const ServiceStatus &before, const ServiceStatus &after) {
    constexpr auto stopped = ServiceState::Stopped;
    if (after.state == stopped)
        return before.state != stopped || (before.nextRunAt != 0 && after.nextRunAt == 0);
    return before.pid != 0 && after.pid != 0 && after.pid != before.pid;
}

} // namespace

config::ServiceNames namesOfRunning(const Snapshot &snapshot) {
    // A snapshot tells a replica only by its name.
    static const QRegularExpression replicaNumber(R"(\.\d+$)");
    config::ServiceNames names;
    for (const ServiceStatus &service : snapshot.services)
        names.add({.name = service.name, .declared = QString(service.name).remove(replicaNumber)});
    for (const config::Group &group : snapshot.groups)
        names.add(group);
    return names;
}

QStringList takenAlong(const QStringList &named, const Snapshot &before, const Snapshot &after) {
    const QSet<QString> dependents = stoppingBefore(named, before.plan).subtract({named.cbegin(), named.cend()});
    QHash<QString, const ServiceStatus *> earlier;
    for (const ServiceStatus &service : before.services)
        if (dependents.contains(service.name))
            earlier.insert(service.name, &service);
    QStringList names;
    for (const ServiceStatus &service : after.services)
        if (const auto *old = earlier.value(service.name); old && wasInterrupted(*old, service))
            names.append(service.name);
    return names;
}

} // namespace lastcall::control
