#include "ui/services/service_actions.h"

#include <QDesktopServices>
#include <QUrl>

#include <algorithm>

namespace lastcall::ui {
namespace {

using control::ServiceState;
using control::ServiceStatus;

QStringList namesOf(const ServiceList &services) {
    QStringList names;
    for (const ServiceStatus &service : services)
        names.append(service.name);
    return names;
}

bool awaitsItsTime(const ServiceStatus &service) {
    return service.nextRunAt != 0;
}

bool mayStart(const OpenStack &stack, const ServiceStatus &service) {
    return stack.canStart() && !isUp(service) && service.state != ServiceState::Stopping && !awaitsItsTime(service);
}

/// A group whose tasks have finished and whose other members run has nothing left to start.
bool mayStartInGroup(const OpenStack &stack, const ServiceStatus &service) {
    return mayStart(stack, service) && !(service.task && service.state == ServiceState::Finished);
}

bool mayStop(const OpenStack &stack, const ServiceStatus &service) {
    return !stack.isShuttingDown() && (isUp(service) || isInTrouble(service) || awaitsItsTime(service));
}

bool mayRunNow(const OpenStack &stack, const ServiceStatus &service) {
    return stack.canStart() && stack.client().isConnected() && service.keeperPid == 0;
}

bool mayRestart(const OpenStack &stack, const ServiceStatus &service) {
    return stack.canStart() && (isUp(service) || service.state == ServiceState::Finished) && service.schedule.isEmpty();
}

bool mayKill(const OpenStack & /*stack*/, const ServiceStatus &service) {
    return service.pid != 0 || service.state == ServiceState::Stopping;
}

bool hasWebAddress(const OpenStack & /*stack*/, const ServiceStatus &service) {
    return !webAddressOf(service).isEmpty();
}

void startServices(OpenStack &stack, const ServiceList &services) {
    stack.start(namesOf(services));
}

void stopServices(OpenStack &stack, const ServiceList &services) {
    stack.stop(namesOf(services));
}

/// A restart would make a scheduled task run out of turn, so those are left out.
void restartServices(OpenStack &stack, const ServiceList &services) {
    ServiceList unscheduled = services;
    unscheduled.removeIf([](const ServiceStatus &service) { return !service.schedule.isEmpty(); });
    stack.restart(namesOf(unscheduled));
}

} // namespace

/// A stack file may come from anywhere, and other schemes can run programs.
QUrl webAddressOf(const ServiceStatus &service) {
    const QUrl url(service.link());
    return url.isValid() && !url.host().isEmpty() && (url.scheme() == "http" || url.scheme() == "https") ? url : QUrl();
}

bool ServiceAction::appliesTo(const OpenStack &stack, const ServiceList &services) const {
    return std::ranges::any_of(services, [&](const ServiceStatus &service) { return applies(stack, service); });
}

void ServiceAction::performOn(OpenStack &stack, const ServiceList &services) const {
    if (appliesTo(stack, services))
        perform(stack, services);
}

ServiceList serviceNamed(const OpenStack &stack, const QString &name) {
    const ServiceList &services = stack.snapshot().services;
    const auto found = std::ranges::find(services, name, &ServiceStatus::name);
    return found == services.end() ? ServiceList() : ServiceList{*found};
}

QList<ServiceAction> actionsOf(const ServiceStatus &service) {
    QList<ServiceAction> actions = groupActions();
    actions.first().applies = mayStart;
    if (!service.schedule.isEmpty())
        actions.last() = {ServiceAction::tr("Run now"), ServiceAction::tr("Run %1 now"), Glyph::Skip, mayRunNow,
                          [](OpenStack &stack, const ServiceList &task) { stack.restart(namesOf(task)); }};
    return actions;
}

QList<ServiceAction> groupActions() {
    return {
        {ServiceAction::tr("Start"), ServiceAction::tr("Start %1"), Glyph::Play, mayStartInGroup, startServices},
        {ServiceAction::tr("Stop"), ServiceAction::tr("Stop %1"), Glyph::Square, mayStop, stopServices},
        {ServiceAction::tr("Restart"), ServiceAction::tr("Restart %1"), Glyph::Restart, mayRestart, restartServices}};
}

ServiceAction forceQuitAction() {
    return {
        ServiceAction::tr("Force quit"), {}, Glyph::Bolt, mayKill, [](OpenStack &stack, const ServiceList &services) {
            stack.kill(services.first().name);
        }};
}

ServiceAction browseAction() {
    return {
        ServiceAction::tr("Open in browser"),
        {},
        Glyph::Link,
        hasWebAddress,
        [](OpenStack &, const ServiceList &services) { QDesktopServices::openUrl(webAddressOf(services.first())); }};
}

} // namespace lastcall::ui
