#pragma once

#include "core/store/report.h"
#include "core/store/stack_paths.h"

#include <QHash>

namespace lastcall::store {

inline constexpr int reportsKept = 50;

/// Adds a report, whole or not at all, and only then drops the oldest beyond reportsKept. Says what went wrong.
std::optional<QString> saveReport(const StackPaths &paths, const Report &report);

/// Newest first, whatever the clock said. Files that cannot be read are passed over.
QList<Report> loadReports(const StackPaths &paths, int limit = reportsKept);

/// The longest that each step took in the last few shutdowns, by its name. A step that used up its own timeout is taken
/// to have been stuck, and that run does not count: no reserve would have helped it.
QHash<QString, Duration> loadPastNeeds(const StackPaths &paths);

} // namespace lastcall::store
