#pragma once

#include "core/config/stack_changes.h"
#include "core/control/service_status.h"

/// The facts about services in English, for the log and the terminal. The window has words of its own.
namespace lastcall::control {

/// "exited with status 3", "was ended by SIGSEGV", or why it could not be launched.
QString endingText(const Ending &ending);

/// Why the service is in its state, as a phrase: "waiting for port 6400". Empty if the state says it all.
QString reasonText(const ServiceStatus &service);

/// A time in milliseconds since 1970, as the local clocks show it: "2026-03-01 03:00:00".
QString momentText(qint64 milliseconds);

/// Its next and last run, and the change that caused its run, as phrases. Empty if there is no such thing to say.
QString rerunText(const ServiceStatus &service);

/// What to say of a service's watch, with the remedy: a sentence that begins with its name. Empty if all is well.
QString watchTroubleText(const ServiceStatus &service);

/// "changed web, db; added worker". Empty if there is no change.
QString changesText(const config::StackChanges &changes);

} // namespace lastcall::control
