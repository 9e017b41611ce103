#include "core/config/shutdown_plan.h"

#include "core/config/service_names.h"
#include "core/config/values.h"
#include "core/hooks/time_budget.h"

#include <algorithm>

namespace lastcall::config {

hooks::Plan shutdownPlan(const Stack &stack, const QList<Hook> &added, const PastNeeds &past) {
    std::vector<hooks::Step> steps;
    steps.reserve(static_cast<std::size_t>(stack.services.size() + stack.hooks.size() + added.size()));
    const auto append = [&](const auto &member) {
        steps.emplace_back(stepFor(member)).pastNeed = past.value(member.name);
    };
    std::ranges::for_each(stack.services, append);
    std::ranges::for_each(stack.hooks, append);
    const ServiceNames names = added.isEmpty() ? ServiceNames() : ServiceNames(stack);
    for (Hook hook : added) {
        hook.after = names.expand(hook.after);
        hook.before = names.expand(hook.before);
        append(hook);
    }
    return hooks::Plan(std::move(steps));
}

Duration deadlineOf(const Stack &stack, const hooks::Plan &plan) {
    if (!stack.deadlineGrows)
        return stack.shutdownTimeout;
    return std::max(stack.shutdownTimeout, std::min(hooks::neededDeadline(plan), longestDuration));
}

QStringList waitsFor(const hooks::Plan &plan, std::size_t step) {
    QStringList names;
    for (const std::size_t earlier : plan.predecessors(step))
        names.append(QString::fromStdString(plan.steps()[earlier].name));
    return names;
}

QStringList deletionOrder(const Stack &stack) {
    QStringList paths = stack.deleteOnExit;
    paths.removeDuplicates();
    std::ranges::reverse(paths);
    return paths;
}

} // namespace lastcall::config
