#pragma once

#include "core/os/process_table.h"

#include <QHash>
#include <QTimer>

#include <map>

namespace lastcall::ui {

class OpenStack;

struct Usage {
    std::optional<double> cpuPercent; ///< Of one core. Unknown until the second sample.
    qint64 residentBytes = 0;
};

/// Measures the whole process tree of each service, off the GUI thread, for as long as it is active.
class UsageSampler : public QObject {
    Q_OBJECT

public:
    UsageSampler(const OpenStack &stack, QObject *parent);

    void setActive(bool active);
    bool isActive() const { return m_timer.isActive(); }
    std::optional<Usage> usageUnder(qint64 keeperPid) const;

signals:
    void sampled();

private:
    struct Sample {
        std::chrono::steady_clock::time_point taken;
        std::map<os::ProcessId, std::chrono::milliseconds> cpuTimes;
        QHash<qint64, Usage> byKeeper;
    };
    static Sample measure(const QList<qint64> &keepers, const Sample &previous);
    void sample();

    const OpenStack &m_stack;
    Sample m_last;
    bool m_measuring = false;
    QTimer m_timer;
};

} // namespace lastcall::ui
