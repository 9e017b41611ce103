#include "ui/model/health.h"

#include <algorithm>

namespace lastcall::ui {

using control::ServiceState;

bool isInTrouble(const control::ServiceStatus &service) {
    return service.state == ServiceState::Failed || service.state == ServiceState::Blocked ||
           service.state == ServiceState::BackingOff ||
           (service.state == ServiceState::Starting && service.crashes > 0);
}

bool isUp(const control::ServiceStatus &service) {
    return service.state == ServiceState::Waiting || service.state == ServiceState::Starting ||
           service.state == ServiceState::Running || service.state == ServiceState::BackingOff ||
           (service.nextRunAt != 0 && service.state != ServiceState::Stopping);
}

bool awaitsInput(const control::ServiceStatus &service) {
    return service.terminal && service.prompt.has_value();
}

Health healthOf(const QList<control::ServiceStatus> &services) {
    Health health = Health::Idle;
    for (const control::ServiceStatus &service : services) {
        if (isInTrouble(service))
            return Health::Trouble;
        if (service.state == ServiceState::Waiting || service.state == ServiceState::Starting)
            health = Health::Starting;
        else if (service.state == ServiceState::Running || service.state == ServiceState::Stopping ||
                 service.state == ServiceState::Scheduled)
            health = std::max(health, Health::Running);
    }
    return health;
}

} // namespace lastcall::ui
