#include "core/services/dependency_rules.h"

namespace lastcall::services {

Verdict verdictOn(const ServiceGraph::Node &dependency, config::Dependency::Condition condition) {
    using Condition = config::Dependency::Condition;
    using State = Service::State;
    const Service &service = *dependency.service;
    const State state = service.state();
    const bool hopeless = !dependency.wanted || state == State::Failed || state == State::Blocked;
    bool holds = false;
    switch (condition) {
    case Condition::Ready:
        holds = service.config().task ? service.hasSucceeded() : state == State::Running || state == State::Finished;
        break;
    case Condition::Started:
        holds = service.hasLaunched();
        break;
    case Condition::Ended:
        holds = state == State::Finished || state == State::Failed;
        break;
    case Condition::Order:
        return hopeless || service.hasLaunched() || state == State::BackingOff ? Verdict::Go : Verdict::Wait;
    }
    if (holds && dependency.wanted)
        return Verdict::Go;
    return hopeless ? Verdict::Never : Verdict::Wait;
}

bool sameProcess(const config::Service &one, const config::Service &other) {
    const auto process = [](const config::Service &service) {
        return std::tie(service.command, service.cwd, service.env, service.replica, service.stdinOpen, service.task,
                        service.daemon);
    };
    return process(one) == process(other);
}

} // namespace lastcall::services
