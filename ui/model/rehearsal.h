#pragma once

#include <QString>

namespace lastcall::ui {

class OpenStack;

/// The trigger that a rehearsal's report and hooks are given.
inline const QString rehearsalTrigger = QStringLiteral("rehearsal");

/// Shuts a running stack down for real, and then starts the services that were up again.
void rehearseShutdown(OpenStack &stack);

} // namespace lastcall::ui
