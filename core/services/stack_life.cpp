// How a StackLife brings its services to what is wanted. Its requests are in stack_wishes.cpp, and its
// schedules and watches in stack_reruns.cpp.

#include "core/services/stack_life.h"

#include "core/config/stack_changes.h"

#include <algorithm>

namespace lastcall::services {
namespace {

/// Whoever waits for a service that restarts without limit gets an answer after this many crashes.
constexpr int crashesWorthWaitingFor = 6;

} // namespace

StackLife::StackLife(const QList<config::Service> &services, schedule::Zone zone)
    : m_zone(std::move(zone)), m_inForce(services) {
    for (const config::Service &service : m_inForce.services())
        m_members.try_emplace(service.name, Member{{m_inForce.share(service), m_actions}, {}});
    m_membersInForce = membersOf(m_inForce);
}

QList<Member *> StackLife::membersOf(const ServiceGraph &graph) {
    QList<Member *> members;
    members.reserve(graph.size());
    for (const config::Service &service : graph.services())
        members.append(&m_members.at(service.name));
    return members;
}

void StackLife::hear(const QString &service, const Event &event, hooks::TimePoint now) {
    ServiceLife &one = life(service);
    one.handle(event, now);
    m_endedByItself |= one.state() == ServiceLife::State::Over;
}

void StackLife::beginShutdown() {
    m_phase = Phase::ShuttingDown;
    m_wanted.reset();
    for (Member *member : std::as_const(m_membersInForce)) {
        member->life.beginShutdown();
        reviewReruns(*member, {});
    }
    m_requests.refuseAll(control::Reply::shuttingDown(), m_actions);
}

void StackLife::advance(hooks::TimePoint now, schedule::WallTime wall) {
    for (Member *member : std::as_const(m_membersInForce))
        if (ServiceLife &one = member->life; one.wakeUp() && *one.wakeUp() <= now)
            one.handle(event::TimeUp(), now);
    if (m_phase == Phase::Running) {
        for (Member *member : std::as_const(m_membersInForce)) {
            if (!member->hasReruns())
                continue;
            reviewReruns(*member, wall);
            runIfDue(*member, wall);
            restartIfChanged(*member, now);
        }
        stopWhatMustStop(now);
        const QStringList leaving = outgoing();
        if (m_wanted && leaving.isEmpty())
            adopt(wall);
        launchWhatIsWanted(leaving, now, wall);
        for (auto &[name, member] : m_members) {
            if (member.isOver())
                member.owed = Owed::Nothing;
            if (member.hasReruns())
                showReruns(member);
        }
    }
    m_requests.answerSettled([this](const QString &service, bool up) { return standingOf(service, up); }, !m_wanted,
                             m_actions);
    noticeAllEnded();
}

std::optional<hooks::TimePoint> StackLife::wakeUp() const {
    std::optional<hooks::TimePoint> earliest;
    for (const auto &[name, member] : m_members)
        for (const auto &time : {member.life.wakeUp(), member.watching ? member.watching->gate.wakeUp() : std::nullopt})
            if (time && (!earliest || *time < *earliest))
                earliest = time;
    return earliest;
}

Actions StackLife::takeActions() {
    if (m_phase == Phase::Running && std::ranges::count(m_actions, Action::Kind::EndsStack, &Action::kind) > 0)
        m_phase = Phase::Ended;
    return std::exchange(m_actions, {});
}

void StackLife::stopWhatMustStop(hooks::TimePoint now) {
    // Whether something that depends on a service, directly or not, is still on its way down.
    QList<bool> heldBack(m_inForce.size());
    for (auto index = m_inForce.startOrder().rbegin(); index != m_inForce.startOrder().rend(); ++index) {
        Member &member = *m_membersInForce.at(*index);
        const bool leaving = member.mustStop() || member.life.state() == ServiceLife::State::Stopping;
        for (const ServiceGraph::Edge &edge : m_inForce.dependencies(*index))
            heldBack[edge.target] |= heldBack[*index] || leaving;
        // With no run, a Stop only wipes the slate. One that merely waits has nothing on it.
        const bool stale = member.wish.newRun && member.life.status().state != control::ServiceState::Waiting;
        if (member.life.hasRun() ? member.mustStop() && !heldBack[*index] : !member.wish.up || stale)
            member.life.handle(event::Stop(), now);
    }
}

/// The runs that have to end before the wanted configuration can be adopted.
QStringList StackLife::outgoing() const {
    QStringList names;
    if (!m_wanted)
        return names;
    for (const config::Service &service : m_inForce.services()) {
        const config::Service *next = m_wanted->find(service.name);
        if (m_members.at(service.name).life.hasRun() && (!next || !config::sameProcess(service, *next)))
            names.append(service.name);
    }
    return names;
}

void StackLife::adopt(schedule::WallTime wall) {
    m_inForce = *std::exchange(m_wanted, std::nullopt);
    std::erase_if(m_members, [this](const auto &member) { return !m_inForce.find(member.first); });
    m_membersInForce = membersOf(m_inForce);
    for (const config::Service &service : m_inForce.services())
        life(service.name).reconfigure(m_inForce.share(service));
    m_actions.push_back({.kind = Action::Kind::Adopt});
    for (Member *member : std::as_const(m_membersInForce))
        reviewReruns(*member, wall);
}

void StackLife::launchWhatIsWanted(const QStringList &outgoing, hooks::TimePoint now, schedule::WallTime wall) {
    using control::Reason;
    const ServiceGraph &graph = wanted();
    const QList<Member *> members = m_wanted ? membersOf(graph) : m_membersInForce;
    // A task that is done passes on what it would be waiting for: a restarting database holds back the web server
    // even though the migration between them does not run again.
    QList<QStringList> passedOn(graph.size());
    for (const int index : graph.startOrder()) {
        const config::Service &service = graph.services().at(index);
        Member &member = *members.at(index);
        const ServiceLife::State state = member.life.state();
        const bool due = member.wish.up && (state == ServiceLife::State::Stopped || state == ServiceLife::State::Held);
        const bool rests = !service.schedule.isEmpty() && (due ? member.owed == Owed::Nothing : member.isOver());
        if (!due && !rests && !member.isDoneTask())
            continue;

        // Whatever run it had is gone and forgotten, so the next one is new.
        member.wish.newRun = false;
        event::Hold waiting;
        std::optional<event::Hold> blocked;
        for (const ServiceGraph::Edge &edge : graph.dependencies(index)) {
            const QString &name = graph.services().at(edge.target).name;
            const Member &dependency = *members.at(edge.target);
            const Verdict verdict = verdictOn(dependency, edge.condition);
            const bool failed = dependency.life.status().state == control::ServiceState::Failed;
            if (verdict == Verdict::Wait)
                waiting.services.append(name);
            else if (verdict == Verdict::Never)
                blocked = {{name}, failed ? Reason::Kind::DependencyFailed : Reason::Kind::DependencyStopped};
            waiting.services += passedOn[edge.target];
        }
        waiting.services.removeDuplicates();
        // Its new configuration is not in force yet, and an outgoing run may hold its port.
        const bool unadopted = m_wanted && (!m_inForce.find(service.name) || member.life.config() != service);
        if (due && unadopted && waiting.services.isEmpty())
            waiting.services = outgoing;

        if (rests && due && unadopted) {
            member.life.handle(event::Hold{outgoing}, now);
        } else if (rests || !due) {
            passedOn[index] = waiting.services;
            member.life.handle(event::Rest(), now);
        } else if (blocked || !waiting.services.isEmpty()) {
            member.life.handle(blocked.value_or(waiting), now);
        } else {
            if (member.isScheduled())
                member.life.noteLastRun(wall.time_since_epoch().count());
            if (member.watching)
                member.watching->gate.noteLaunch(now);
            member.life.handle(event::Launch(), now);
        }
    }
}

OpenRequests::Standing StackLife::standingOf(const QString &service, bool up) const {
    const auto found = m_members.find(service);
    if (found == m_members.end() && !up)
        return {.settled = true};
    const Member &member = found->second;
    if (!up)
        return {.settled = !member.life.hasRun(), .remark = member.life.stopRemark()};
    const control::ServiceStatus &status = member.life.status();
    const Verdict verdict = verdictOn(member, config::Dependency::Condition::Ready);
    if (verdict == Verdict::Go || (member.owed == Owed::Unasked && !member.wish.newRun))
        return {.settled = true, .remark = member.life.stopRemark()};
    const bool crashLoop = status.crashes >= crashesWorthWaitingFor && !member.wish.newRun;
    const QString problem = status.detail.isEmpty() ? status.lastExit : status.detail;
    return {verdict == Verdict::Never || crashLoop, problem.isEmpty() ? "is not ready" : problem};
}

void StackLife::noticeAllEnded() {
    const auto busy = [](const auto &member) {
        const Member &one = member.second;
        return one.life.hasRun() || one.isUp() || (one.watching && one.isOver());
    };
    if (m_phase != Phase::Running || !m_endedByItself || m_wanted || std::ranges::any_of(m_members, busy))
        return;
    m_endedByItself = false;
    const bool failed = std::ranges::any_of(m_members, [](const auto &member) {
        return member.second.life.status().state == control::ServiceState::Failed;
    });
    m_actions.push_back({.kind = Action::Kind::AllEnded, .exitStatus = failed ? 1 : 0});
}

} // namespace lastcall::services
