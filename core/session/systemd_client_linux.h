#pragma once

#include "core/session/safeguard_linux.h"

namespace lastcall::session {

/// A safeguard whose service is a systemd manager, the user's or the system's.
class SystemdClient : public Safeguard {
public:
    using Safeguard::Safeguard;

protected:
    /// The manager's unit that this process is in. Name and path are empty if it is in none.
    struct OwnUnit {
        QString name{};
        QString path{};
        std::optional<ServiceUnit> service{}; ///< If the unit is a service, and this is its main process.
    };
    using UnitHandler = std::function<void(const OwnUnit &)>;

    void findOwnUnit(const UnitHandler &handler);
    static uint ownPid();

private:
    void inspectService(const OwnUnit &unit, const UnitHandler &handler);
};

/// Learns from the system's manager how long it waits for the user's, or for this process if it is a system service.
/// It protects from nothing by itself.
class SystemManager : public SystemdClient {
public:
    SystemManager(Bus &systemBus, SessionWaits &waits);

private:
    void arm() override;
    void hear(const QDBusMessage & /*message*/) override {}
    QString coverage() const override { return {}; }
};

} // namespace lastcall::session
