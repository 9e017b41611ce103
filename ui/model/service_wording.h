#pragma once

#include "core/control/service_status.h"

#include <QCoreApplication>

namespace lastcall::ui {

/// Puts a service's status into words, in the user's language. An engine of version 0.1 sends English phrases in place
/// of the facts, and those are shown as they are.
class ServiceWording {
    Q_DECLARE_TR_FUNCTIONS(ServiceWording)

public:
    static QString state(const control::ServiceStatus &service);
    /// The state with its reason: "Waiting for db", "Failed: exited with status 3", "Waiting for input: (Pdb)".
    static QString stateInFull(const control::ServiceStatus &service);
    /// The reason alone, as a phrase. Empty if there is none.
    static QString reason(const control::ServiceStatus &service);
    /// "port 6400", or "ports 80, 443". Empty if it listens on none.
    static QString ports(const control::ServiceStatus &service);
    /// "redis-server (pid 4711)", with the service and stack if it is one of Lastcall's.
    static QString holder(const control::PortConflict &conflict);
    /// How its latest run ended: "exited with status 3". Empty if none has.
    static QString ending(const control::ServiceStatus &service);
    /// The same for a narrow column: "status 3".
    static QString shortEnding(const control::ServiceStatus &service);
    /// "Next run: 03:00. Last run: 02:00, which exited with status 1." Empty if it has no schedule.
    static QString schedule(const control::ServiceStatus &service);
    /// "Restarted because src/a.py changed." Empty if no change caused its run.
    static QString change(const control::ServiceStatus &service);
    /// Why changes do not restart it, and the remedy, in sentences. Empty if all is well.
    static QString watchTrouble(const control::ServiceStatus &service);

private:
    static QString plainState(const control::ServiceStatus &service);
    static QString moment(qint64 milliseconds);
    static QString question(const control::ServiceStatus &service);
    static QString awaited(const control::Reason &reason);
};

} // namespace lastcall::ui
