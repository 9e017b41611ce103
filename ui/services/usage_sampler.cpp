#include "ui/services/usage_sampler.h"

#include "ui/model/background.h"
#include "ui/model/open_stack.h"

namespace lastcall::ui {

UsageSampler::UsageSampler(const OpenStack &stack, QObject *parent) : QObject(parent), m_stack(stack) {
    m_timer.setInterval(std::chrono::seconds(1));
    connect(&m_timer, &QTimer::timeout, this, &UsageSampler::sample);
}

void UsageSampler::setActive(bool active) {
    if (active == isActive())
        return;
    m_last = {};
    if (active) {
        m_timer.start();
        sample();
    } else {
        m_timer.stop();
    }
}

std::optional<Usage> UsageSampler::usageUnder(qint64 keeperPid) const {
    const auto found = m_last.byKeeper.find(keeperPid);
    return found == m_last.byKeeper.end() ? std::nullopt : std::optional(*found);
}

UsageSampler::Sample UsageSampler::measure(const QList<qint64> &keepers, const Sample &previous) {
    const std::vector<os::ProcessInfo> table = os::listProcesses();
    Sample now{std::chrono::steady_clock::now(), {}, {}};
    for (const qint64 keeper : keepers) {
        Usage usage;
        std::chrono::duration<double> busy{};
        for (const os::ProcessInfo &process : os::descendants(table, {keeper})) {
            const auto before = previous.cpuTimes.find(process.id);
            busy +=
                process.cpuTime - (before == previous.cpuTimes.end() ? std::chrono::milliseconds() : before->second);
            usage.residentBytes += process.residentBytes;
            now.cpuTimes.emplace(process.id, process.cpuTime);
        }
        if (previous.byKeeper.contains(keeper))
            usage.cpuPercent = 100 * (busy / (now.taken - previous.taken));
        now.byKeeper.insert(keeper, usage);
    }
    return now;
}

void UsageSampler::sample() {
    if (std::exchange(m_measuring, true))
        return;
    QList<qint64> keepers;
    for (const control::ServiceStatus &service : m_stack.snapshot().services)
        if (service.keeperPid != 0)
            keepers.append(service.keeperPid);
    inBackground(
        this, [keepers, previous = m_last] { return measure(keepers, previous); },
        [this](const Sample &taken) {
            m_measuring = false;
            if (!isActive())
                return;
            m_last = taken;
            emit sampled();
        });
}

} // namespace lastcall::ui
