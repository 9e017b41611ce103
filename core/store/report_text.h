#pragma once

#include "core/store/report.h"

/// A shutdown in words, for the log and the terminal.
namespace lastcall::store {

/// "0.4s", "12s"
QString secondsText(Duration duration);

/// "web: timed out after 2.0s (its processes were killed)"
QString endedText(const StepReport &step);

/// "shutdown (SIGTERM) took 2.4s: 3 done, 1 timed out"
QString summaryText(const Report &report);

/// "timed out"
QString outcomeText(Outcome outcome);

/// "left tmux (pid 12), firefox (pid 34) running"
QString leftText(const QList<LeftProgram> &left);

} // namespace lastcall::store
