#pragma once

#include "core/store/report.h"

/// Time limits in words, for the log and the terminal.
namespace lastcall::store {

/// Who sets a limit, and the setting that would raise it. The keys are those of session::SystemLimit::source.
struct LimitSetter {
    QString who;     ///< "systemd's user manager"
    QString setting; ///< "TimeoutStopSec of user@.service"; empty if there is none.
};
LimitSetter setterOf(const QString &source);

/// What cut a step short, and which setting would give it more: "its timeout of 10s ran out; raise stop.timeout to give
/// it more". Empty if nothing did.
QString cutText(const StepReport &step, Duration deadline, const QString &deadlineSource);

} // namespace lastcall::store
