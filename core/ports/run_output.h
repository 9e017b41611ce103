#pragma once

#include "core/store/stack_paths.h"

namespace lastcall::ports {

/// Reads the parts of a run's output in which a server speaks of its ports: the beginning and the end. What it costs
/// does not depend on how much the run has printed. Lines come without their times and colours.
class RunOutput {
public:
    RunOutput() = default;
    /// Make it just before the launch.
    RunOutput(const store::StackPaths &paths, const QString &service);

    /// The first and the last of the lines that have come since the previous call.
    QStringList news();
    QStringList lastLines() const;

private:
    std::string m_path;
    qint64 m_start = 0; ///< Where the run's output begins in the log, unless that has been rotated since.
    qint64 m_read = 0;
};

} // namespace lastcall::ports
