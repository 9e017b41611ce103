#include "ui/services/service_actions.h"

#include <QCoreApplication>
#include <QDesktopServices>
#include <QUrl>

#include <algorithm>

namespace lastcall::ui {
namespace {

using control::ServiceState;
using control::ServiceStatus;

std::optional<ServiceStatus> serviceNamed(const OpenStack &stack, const QString &name) {
    const QList<ServiceStatus> &services = stack.snapshot().services;
    const auto found = std::ranges::find(services, name, &ServiceStatus::name);
    return found == services.end() ? std::nullopt : std::optional(*found);
}

bool mayStart(const OpenStack &stack, const ServiceStatus &service) {
    return stack.canStart() && !isUp(service) && service.state != ServiceState::Stopping;
}

bool mayStop(const OpenStack &stack, const ServiceStatus &service) {
    return !stack.isShuttingDown() && (isUp(service) || isInTrouble(service));
}

bool mayRestart(const OpenStack &stack, const ServiceStatus &service) {
    return stack.canStart() && isUp(service);
}

bool mayKill(const OpenStack & /*stack*/, const ServiceStatus &service) {
    return service.pid != 0 || service.state == ServiceState::Stopping;
}

bool hasWebAddress(const OpenStack & /*stack*/, const ServiceStatus &service) {
    return !webAddressOf(service).isEmpty();
}

} // namespace

/// A stack file may come from anywhere, and other schemes can run programs.
QUrl webAddressOf(const ServiceStatus &service) {
    const QUrl url(service.link());
    return url.isValid() && !url.host().isEmpty() && (url.scheme() == "http" || url.scheme() == "https") ? url : QUrl();
}

bool ServiceAction::appliesTo(const OpenStack &stack, const QString &service) const {
    const std::optional<ServiceStatus> status = serviceNamed(stack, service);
    return status && applies(stack, *status);
}

void ServiceAction::performOn(OpenStack &stack, const QString &service) const {
    if (const std::optional<ServiceStatus> status = serviceNamed(stack, service); status && applies(stack, *status))
        perform(stack, *status);
}

QList<ServiceAction> serviceActions() {
    return {{QCoreApplication::translate("ServiceAction", "Start"), Glyph::Play, mayStart,
             [](OpenStack &stack, const ServiceStatus &service) { stack.start({service.name}); }},
            {QCoreApplication::translate("ServiceAction", "Stop"), Glyph::Square, mayStop,
             [](OpenStack &stack, const ServiceStatus &service) { stack.stop(service.name); }},
            {QCoreApplication::translate("ServiceAction", "Restart"), Glyph::Restart, mayRestart,
             [](OpenStack &stack, const ServiceStatus &service) { stack.restart(service.name); }},
            {QCoreApplication::translate("ServiceAction", "Force quit"), Glyph::Bolt, mayKill,
             [](OpenStack &stack, const ServiceStatus &service) { stack.kill(service.name); }},
            {QCoreApplication::translate("ServiceAction", "Open in browser"), Glyph::Link, hasWebAddress,
             [](OpenStack &, const ServiceStatus &service) { QDesktopServices::openUrl(webAddressOf(service)); }}};
}

} // namespace lastcall::ui
