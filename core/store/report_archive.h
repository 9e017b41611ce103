#pragma once

#include "core/store/report.h"
#include "core/store/stack_paths.h"

namespace lastcall::store {

inline constexpr int reportsKept = 50;

/// Adds a report, whole or not at all, and only then drops the oldest beyond reportsKept. Says what went wrong.
std::optional<QString> saveReport(const StackPaths &paths, const Report &report);

/// Newest first, whatever the clock said. Files that cannot be read are passed over.
QList<Report> loadReports(const StackPaths &paths, int limit = reportsKept);

} // namespace lastcall::store
