#include "core/session/systemd_client_linux.h"

#include "core/session/bus_names_linux.h"
#include "core/session/wait_readers_linux.h"

#include <QDBusObjectPath>

#include <memory>

#include <unistd.h>

namespace lastcall::session {
namespace {

ServiceUnit serviceFrom(const QString &name, const QVariantMap &values) {
    constexpr std::chrono::seconds systemdDefault{90};
    const QStringList ties = values["PartOf"].toStringList() + values["BindsTo"].toStringList();
    return {.name = name,
            .stopTimeout = durationFrom(values["TimeoutStopUSec"]).value_or(systemdDefault),
            .signalsAll = values["KillMode"] != "mixed" && values["KillMode"] != "process",
            .endsWithDesktop = ties.contains(desktopTarget)};
}

} // namespace

uint SystemdClient::ownPid() {
    return static_cast<uint>(::getpid());
}

void SystemdClient::findOwnUnit(const UnitHandler &handler) {
    call(systemdPath, systemdInterface, "GetUnitByPID", {ownPid()}, [this, handler](const QDBusMessage &reply) {
        if (isRefusal(reply)) {
            handler({});
            return;
        }
        const QString path = reply.arguments().value(0).value<QDBusObjectPath>().path();
        readProperty(path, unitInterface, "Id", [this, path, handler](const QVariant &name) {
            const OwnUnit unit{.name = name.toString(), .path = path};
            if (unit.name.endsWith(".service"))
                inspectService(unit, handler);
            else
                handler(unit);
        });
    });
}

void SystemdClient::inspectService(const OwnUnit &unit, const UnitHandler &handler) {
    const QList<std::pair<QString, QString>> wanted{{serviceInterface, "MainPID"},
                                                    {serviceInterface, "KillMode"},
                                                    {serviceInterface, "TimeoutStopUSec"},
                                                    {unitInterface, "PartOf"},
                                                    {unitInterface, "BindsTo"}};
    const auto values = std::make_shared<QVariantMap>();
    for (const auto &property : wanted) {
        readProperty(unit.path, property.first, property.second,
                     [unit, handler, values, key = property.second, count = wanted.size()](const QVariant &value) {
                         values->insert(key, value);
                         if (values->size() < count)
                             return;
                         if (values->value("MainPID").toUInt() == ownPid())
                             handler({unit.name, unit.path, serviceFrom(unit.name, *values)});
                         else
                             handler(unit);
                     });
    }
}

SystemManager::SystemManager(Bus &systemBus, SessionWaits &waits)
    : SystemdClient(systemBus, waits, {"systemd", systemdService, "systemd"}) {}

void SystemManager::arm() {
    readUserManagerWait(bus(), [this](auto wait) {
        waits().userManager = wait.value_or(waits().userManager);
        emit changed();
    });
    findOwnUnit([this](const OwnUnit &unit) {
        if (!unit.service)
            return;
        waits().service = unit.service;
        waits().service->underUserManager = false;
        emit changed();
    });
}

} // namespace lastcall::session
