#include "core/config/stack.h"

namespace lastcall::config {

hooks::Step stepFor(const Service &service) {
    hooks::Step step{.name = service.name.toStdString(),
                     .kind = hooks::StepKind::Service,
                     .stage = Stage::Stop,
                     .timeout = service.stop.timeout,
                     .timeoutWritten = service.stop.timeoutWritten};
    if (!service.stop.killCommand.isEmpty())
        step.killTimeout = killCommandTimeout;
    for (const Dependency &dependency : service.dependsOn)
        step.before.push_back(dependency.name.toStdString());
    return step;
}

hooks::Step stepFor(const Hook &hook) {
    hooks::Step step{.name = hook.name.toStdString(),
                     .stage = hook.stage,
                     .timeout = hook.timeout,
                     .timeoutWritten = hook.timeoutWritten};
    for (const QString &name : hook.after)
        step.after.push_back(name.toStdString());
    for (const QString &name : hook.before)
        step.before.push_back(name.toStdString());
    return step;
}

} // namespace lastcall::config
