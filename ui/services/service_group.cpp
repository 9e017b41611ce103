#include "ui/services/service_group.h"

#include "ui/views/marks.h"

#include <algorithm>

namespace lastcall::ui {
namespace {

/// The service of that name or, if there is none, its replicas: "web.1", "web.2" and so on.
ServiceList declaredAs(const OpenStack &stack, const QString &declared) {
    ServiceList found = serviceNamed(stack, declared);
    if (!found.isEmpty())
        return found;
    for (const control::ServiceStatus &service : stack.snapshot().services)
        if (service.name.section('.', 0, -2) == declared && service.name.section('.', -1).toInt() > 0)
            found.append(service);
    return found;
}

ServiceGroup withMembers(const OpenStack &stack, const config::Group &group) {
    ServiceList members;
    for (const QString &declared : group.services)
        members += declaredAs(stack, declared);
    return {group.name, group.services, members};
}

/// It is a task that has done its work, or that waits for its time.
bool isAtRest(const control::ServiceStatus &service) {
    return !isInTrouble(service) && service.keeperPid == 0 &&
           (service.nextRunAt != 0 || (service.task && service.state == control::ServiceState::Finished));
}

qsizetype countIn(const ServiceList &services, control::ServiceState state) {
    return std::ranges::count(services, state, &control::ServiceStatus::state);
}

} // namespace

QString ServiceGroup::summary() const {
    using enum control::ServiceState;
    const qsizetype expected = members.size() - std::ranges::count_if(members, isAtRest);
    if (expected == 0)
        return std::ranges::any_of(members, &control::ServiceStatus::nextRunAt) ? tr("Scheduled") : tr("Finished");
    if (healthOf(members) == Health::Idle)
        return tr("Stopped");
    const QString running = tr("%1 of %2 running").arg(countIn(members, Running)).arg(expected);
    const auto troubled = std::ranges::count_if(members, isInTrouble);
    return troubled == 0 ? running : tr("%1, %2 in trouble").arg(running).arg(troubled);
}

Mark ServiceGroup::mark() const {
    using enum control::ServiceState;
    const Health health = healthOf(members);
    if (health != Health::Running)
        return markOf(health);
    if (countIn(members, Stopping) > 0)
        return markOf(Health::ShuttingDown);
    const bool whole = countIn(members, Running) + std::ranges::count_if(members, isAtRest) == members.size();
    return whole ? markOf(health) : Mark{Glyph::Half, Tone::Good};
}

const control::Snapshot &describingSnapshot(const OpenStack &stack) {
    const ServiceList &services = stack.snapshot().services;
    return !services.isEmpty() && services.first().command.isEmpty() ? stack.file().resting() : stack.snapshot();
}

QList<ServiceGroup> groupsOf(const OpenStack &stack) {
    QList<ServiceGroup> groups;
    for (const config::Group &group : describingSnapshot(stack).groups)
        groups.append(withMembers(stack, group));
    groups.removeIf([](const ServiceGroup &group) { return group.members.isEmpty(); });
    return groups;
}

ServiceGroup groupNamed(const OpenStack &stack, const QString &name) {
    const QList<config::Group> &groups = describingSnapshot(stack).groups;
    const auto found = std::ranges::find(groups, name, &config::Group::name);
    return found == groups.end() ? ServiceGroup() : withMembers(stack, *found);
}

} // namespace lastcall::ui
