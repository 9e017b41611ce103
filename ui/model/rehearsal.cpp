#include "ui/model/rehearsal.h"

#include "ui/model/open_stack.h"

namespace lastcall::ui {

void rehearseShutdown(OpenStack &stack) {
    if (!stack.client().isConnected() || stack.isShuttingDown())
        return;
    QStringList wereUp;
    for (const control::ServiceStatus &service : stack.snapshot().services)
        if (isUp(service))
            wereUp.append(service.name);
    const auto startAgain = [&stack, wereUp] {
        // A logout that got there first is no rehearsal.
        const std::optional<store::Report> &report = stack.shutdown();
        if (report && report->finished && report->trigger == rehearsalTrigger && !wereUp.isEmpty())
            stack.start(wereUp);
    };
    QObject::connect(&stack, &OpenStack::ended, &stack, startAgain, Qt::SingleShotConnection);
    stack.shutDown({.trigger = rehearsalTrigger});
}

} // namespace lastcall::ui
