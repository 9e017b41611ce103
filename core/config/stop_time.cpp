#include "core/config/stop_time.h"

#include "core/config/findings.h"
#include "core/config/shutdown_plan.h"
#include "core/config/values.h"
#include "core/hooks/time_budget.h"

namespace lastcall::config {

Duration longestShutdown(const Stack &stack) {
    const hooks::Plan plan = shutdownPlan(stack);
    return hooks::longestChain(plan, [&](std::size_t step) { return plan.steps()[step].timeout; });
}

std::optional<QString> shortDeadlineWarning(const Stack &stack, const hooks::Plan &plan) {
    const std::vector<hooks::Step> &steps = plan.steps();
    const std::vector<Duration> limits = hooks::stepLimits(plan, stack.shutdownTimeout);
    QStringList cut;
    for (std::size_t step = 0; step < steps.size(); ++step)
        if (steps[step].timeoutWritten && limits[step] < steps[step].timeout)
            cut.append(inQuotes(QString::fromStdString(steps[step].name)) + " " + formatDuration(limits[step]) +
                       " of its timeout of " + formatDuration(steps[step].timeout));
    const Duration written = hooks::longestChain(
        plan, [&](std::size_t step) { return steps[step].timeoutWritten ? steps[step].timeout : Duration(); });
    if (cut.isEmpty() && written <= stack.shutdownTimeout)
        return std::nullopt;

    constexpr qsizetype mostNamed = 3;
    const QString more = cut.size() > mostNamed ? QString(", and cuts %1 more").arg(cut.size() - mostNamed) : QString();
    const QString effect = cut.isEmpty() ? "is less than the " + formatDuration(written) +
                                               " that the timeouts of steps in a row add up to, so a slow step can cut "
                                               "a later one short"
                                         : "leaves " + cut.mid(0, mostNamed).join(", ") + more;
    return "a shutdown_timeout of " + formatDuration(stack.shutdownTimeout) + ' ' + effect + "; write " +
           formatDuration(std::min(hooks::neededDeadline(plan), longestDuration)) +
           ", or remove it and the deadline grows to fit";
}

} // namespace lastcall::config
