#pragma once

#include "core/store/report.h"

namespace lastcall::ui {

/// The steps that decided how long the shutdown took: the one that ended last, the one that it had to wait for, and
/// so on. Indexes into the report's steps, earliest first.
QList<qsizetype> criticalPath(const store::Report &report);

/// The step of the critical path that took longest.
std::optional<store::StepReport> slowestCriticalStep(const store::Report &report);

/// The steps at work, longest at it first.
QList<store::StepReport> stepsAtWork(const store::Report &report);

} // namespace lastcall::ui
