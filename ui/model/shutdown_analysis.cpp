#include "ui/model/shutdown_analysis.h"

#include <algorithm>

namespace lastcall::ui {

QList<qsizetype> criticalPath(const store::Report &report) {
    const auto endOf = [&](qsizetype index) { return report.steps[index].start + report.steps[index].duration; };
    QList<qsizetype> path;
    // Steps are in running order, so whatever held one back comes before it.
    for (const store::StepReport *later = nullptr;;) {
        std::optional<qsizetype> last;
        for (qsizetype index = 0; index < (later ? path.first() : report.steps.size()); ++index) {
            const store::StepReport &step = report.steps[index];
            const bool heldBack = !later || step.stage < later->stage || later->waitsFor.contains(step.name);
            if (heldBack && (!last || endOf(index) >= endOf(*last)))
                last = index;
        }
        if (!last)
            break;
        path.prepend(*last);
        later = &report.steps[*last];
    }
    path.removeIf([&](qsizetype index) { return report.steps[index].idle; });
    return path;
}

std::optional<store::StepReport> slowestCriticalStep(const store::Report &report) {
    const QList<qsizetype> path = criticalPath(report);
    if (path.isEmpty())
        return {};
    return report.steps[*std::ranges::max_element(path, {}, [&](qsizetype at) { return report.steps[at].duration; })];
}

QList<store::StepReport> stepsAtWork(const store::Report &report) {
    QList<store::StepReport> steps = report.steps;
    steps.removeIf([](const store::StepReport &step) {
        return step.state != hooks::StepState::Running && step.state != hooks::StepState::Killing;
    });
    std::ranges::stable_sort(steps, {}, &store::StepReport::start);
    return steps;
}

} // namespace lastcall::ui
