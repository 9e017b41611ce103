#pragma once

#include "core/control/service_status.h"
#include "core/ports/claim.h"
#include "core/ports/process_family.h"
#include "core/ports/run_output.h"

#include <functional>
#include <map>

namespace lastcall::ports {

/// A service that runs now, in this stack or another of the user's.
struct RunningService {
    Owner owner;
    Roots roots;
};

/// Keeps the services of one stack from being mistaken for whoever else has their ports. It only looks: it connects to
/// nobody, and signals nobody.
class Guard {
public:
    struct Surroundings {
        std::function<Owner(const QString &service)> own;       ///< Names a service of this stack.
        std::function<QList<RunningService>()> runningServices; ///< Is asked only when a port is not its service's.
    };
    using Conflict = std::optional<control::PortConflict>;

    explicit Guard(Surroundings surroundings) : m_surroundings(std::move(surroundings)) {}

    /// Before a launch. Without a conflict, the service's ports are claimed until release().
    Conflict admit(const config::Service &service);
    void release(const QString &service) { m_claims.erase(service); }

    /// When its probe has passed: whether another service may have been the one that answered.
    Conflict confirm(const config::Service &service, Roots roots);

    /// When its run has ended by itself: whether it said that its address was in use, and who has that.
    Conflict explain(const config::Service &service, const RunOutput &output) const;

private:
    QList<control::PortConflict> holdersOf(const LocalPort &port, std::vector<os::Listener> listeners) const;
    Conflict obstacleAt(const LocalPort &port, const config::Service &service) const;

    Surroundings m_surroundings;
    std::map<QString, std::vector<Claim>> m_claims;
    ProcessFamily m_family; ///< As it was at the last need. Services that get ready together can share one.
};

} // namespace lastcall::ports
