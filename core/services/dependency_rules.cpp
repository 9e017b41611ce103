#include "core/services/dependency_rules.h"

namespace lastcall::services {

bool Member::isUp() const {
    const bool givenUp = (life.state() == ServiceLife::State::Over && !isScheduled()) ||
                         life.status().state == control::ServiceState::Blocked;
    return wish.up && (wish.newRun || !givenUp);
}

bool Member::isDoneTask() const {
    return wish.up && !wish.newRun && life.config().task && life.status().state == control::ServiceState::Finished;
}

Verdict verdictOn(const Member &dependency, config::Dependency::Condition condition) {
    using Condition = config::Dependency::Condition;
    using enum control::ServiceState;
    const ServiceLife &life = dependency.life;
    const control::ServiceState state = life.status().state;
    // A run that is on its way out satisfies nobody. The one after it may.
    const bool replaced = life.state() == ServiceLife::State::Stopping || dependency.wish.newRun;
    if (dependency.wish.up && replaced)
        return Verdict::Wait;
    // Nobody waits for a run that may be hours away.
    if (dependency.wish.up && state == Scheduled)
        return Verdict::Go;

    const bool hopeless = !dependency.wish.up || state == Failed || state == Blocked;
    bool holds = false;
    switch (condition) {
    case Condition::Ready:
        holds = life.config().task ? life.hasSucceeded() : state == Running || state == Finished;
        break;
    case Condition::Started:
        holds = life.hasLaunched();
        break;
    case Condition::Ended:
        holds = state == Finished || state == Failed;
        break;
    case Condition::Order:
        return hopeless || life.hasLaunched() || state == BackingOff ? Verdict::Go : Verdict::Wait;
    }
    if (holds && dependency.wish.up)
        return Verdict::Go;
    return hopeless ? Verdict::Never : Verdict::Wait;
}

} // namespace lastcall::services
