#pragma once

#include "core/control/service_status.h"

#include <QHash>

#include <chrono>

namespace lastcall::terminal {

/// Decides when `up` says that a service waits for input: once for each prompt. A prompt that comes again soon, or
/// grows as someone types at it, is the same one.
class PromptNotices {
public:
    using TimePoint = std::chrono::steady_clock::time_point;

    /// Call with each change of a service. True if the user should be told of its prompt now.
    bool isNews(const control::ServiceStatus &service, TimePoint now);

private:
    struct Told {
        qint64 pid = 0;
        QString prompt;
        std::optional<TimePoint> answeredAt; ///< Nothing while it waits.
    };

    QHash<QString, Told> m_told;
};

} // namespace lastcall::terminal
