// The requests to a StackLife, and how each changes what is wanted. Nothing here launches or asks to stop.

#include "core/services/stack_life.h"

#include "core/config/stack_changes.h"

#include <algorithm>

namespace lastcall::services {
namespace {

QStringList withoutRepeats(QStringList names) {
    names.removeDuplicates();
    return names;
}

QSet<QString> asSet(const QStringList &names) {
    return {names.cbegin(), names.cend()};
}

} // namespace

void StackLife::start(RequestId id, const QStringList &names, const std::optional<FromFile> &file) {
    if (!admits(id, names, file))
        return;
    if (file && file->services)
        want(*file->services);
    QStringList named = wanted().names().expand(names);
    if (names.isEmpty()) {
        m_wholeStackWanted = true;
        for (const config::Service &service : wanted().services())
            if ((file ? file->automatic.contains(service.declared) : service.autostart) &&
                !m_members.at(service.name).isDoneTask())
                named.append(service.name);
    }
    const auto runsAtStart = [this](const QString &name) { return wanted().find(name)->schedule.atStart; };
    const bool onlySchedules = !names.isEmpty() && areAllScheduled(named) && std::ranges::none_of(named, runsAtStart);
    const QString remark = "the schedule is in force; `lastcall restart " + names.join(' ') + "` runs it now";
    m_requests.open({.id = id, .services = wishUp(named, {}), .remark = onlySchedules ? remark : QString()});
}

void StackLife::restart(RequestId id, const QStringList &names, const std::optional<FromFile> &file) {
    if (!admits(id, names, file))
        return;
    QStringList again = toRestart(names);
    if (file && file->services) {
        // The file may give a service other replicas, and those that are new start with the rest.
        const ServiceGraph before = wanted();
        want(*file->services);
        for (const QString &name : QStringList(again))
            for (const QString &replica : wanted().names().resolve(before.names().declaredName(name)))
                if (!before.find(replica))
                    again.append(replica);
        again += wanted().names().expand(names);
        again.removeIf([this](const QString &name) { return !wanted().find(name); });
    }
    // A job for the night does not run because its group or its stack is restarted.
    const QStringList named = wanted().names().expand(names);
    const bool runsJobs = areAllScheduled(named);
    const bool skipsJobs =
        !runsJobs && std::ranges::any_of(named, [this](const QString &name) { return areAllScheduled({name}); });
    QString remark = skipsJobs ? "a scheduled service runs now only if you restart it without the others" : "";
    const QStringList launched = wishUp(again, again);
    if (names.isEmpty())
        remark = remarkOnRestartOfAll(launched);
    m_requests.open({.id = id, .up = true, .services = launched, .remark = remark});
    if (runsJobs)
        for (const QString &name : named)
            m_members.at(name).owed = Owed::Asked;
}

void StackLife::stop(RequestId id, const QStringList &names) {
    if (!admits(id, names, knownNames()))
        return;
    if (names.isEmpty()) {
        m_wholeStackWanted = false;
        return wishDown(id, where([](const Member &) { return true; }));
    }
    const QStringList named = knownNames().expand(names);
    QStringList all = withDependents(named);
    // A task that has done its work is not undone by the stop of what it needed.
    all.removeIf([&](const QString &name) { return m_members.at(name).isDoneTask() && !named.contains(name); });
    wishDown(id, all);
}

void StackLife::kill(RequestId id, const QStringList &names) {
    if (!admits(id, names, knownNames()))
        return;
    const QStringList all =
        names.isEmpty() ? where([](const Member &one) { return one.life.hasRun() || one.isUp() || one.watching; })
                        : withoutRepeats(knownNames().expand(names));
    for (const QString &name : all)
        life(name).handle(event::Kill(), {});
    wishDown(id, all);
}

void StackLife::reload(RequestId id, const QList<config::Service> &services) {
    if (!admits(id, {}, wanted().names()))
        return;
    const ServiceGraph before = wanted();
    QSet<QString> upBefore;
    for (const config::Service &service : before.services())
        if (m_members.at(service.name).wish.up)
            upBefore.insert(service.declared);
    want(services);
    QList<control::ServiceFate> fates;
    QStringList restarted;
    QStringList started;
    for (const config::Service &service : services) {
        const config::Service *old = before.find(service.name);
        const Member &member = m_members.at(service.name);
        if (!old) {
            fates.append({service.name, control::ServiceFate::Kind::Added});
            // A new replica does as its service does: it does not undo a stop.
            const bool isReplica = !before.names().resolve(service.declared).isEmpty();
            if (isReplica ? upBefore.contains(service.declared) : m_wholeStackWanted && service.autostart)
                started.append(service.name);
        } else if (member.wish.up && !config::sameProcess(*old, service)) {
            if (service.schedule.isEmpty() || member.life.hasRun())
                fates.append({service.name, control::ServiceFate::Kind::Restarted});
            restarted.append(service.name);
        } else if (member.isUp() && old->dependsOn != service.dependsOn) {
            started.append(service.name); // It goes on running, and what it needs now is brought up.
        }
    }
    for (const config::Service &service : before.services())
        if (!wanted().find(service.name))
            fates.append({service.name, control::ServiceFate::Kind::Removed});
    m_requests.open({id, true, wishUp(restarted + started, restarted), fates});
}

void StackLife::awaitReady(RequestId id) {
    if (admits(id, {}, wanted().names()))
        m_requests.open({id, true, where([](const Member &member) { return member.wish.up; })});
}

StackLife::Reach StackLife::reachOf(const QStringList &names, bool restart, const ServiceGraph &file) const {
    QStringList queue = restart ? toRestart(names) : wanted().names().expand(names);
    queue += file.names().expand(names);
    const QSet<QString> named = asSet(queue);
    if (names.isEmpty() && !restart)
        for (const config::Service &service : file.services())
            if (service.autostart)
                queue.append(service.name);

    Reach reach;
    for (const config::Service &service : wanted().services()) {
        const Member &member = m_members.at(service.name);
        const bool goesOn =
            member.life.hasRun() && member.life.state() != ServiceLife::State::Stopping && !member.wish.newRun;
        if (named.contains(service.name) ? goesOn && !restart : goesOn || member.isDoneTask())
            reach.staying.insert(service.name);
    }
    for (QSet<QString> seen; !queue.isEmpty();) {
        const QString name = queue.takeLast();
        if (seen.contains(name))
            continue;
        seen.insert(name);
        const bool stays = reach.staying.contains(name);
        const config::Service *service = stays || !file.find(name) ? wanted().find(name) : file.find(name);
        if (!service)
            continue;
        if (!stays) {
            reach.launched.insert(name);
            for (const QString &replica : file.names().resolve(service->declared))
                if (!wanted().find(replica))
                    queue.append(replica);
        }
        for (const config::Dependency &dependency : service->dependsOn)
            if (dependency.condition != config::Dependency::Condition::Order)
                queue.append(dependency.name);
    }
    return reach;
}

/// A service that a reload is removing or adding can be stopped like any other.
config::ServiceNames StackLife::knownNames() const {
    config::ServiceNames names = m_inForce.names();
    for (const config::Service &service : wanted().services())
        if (!m_inForce.find(service.name))
            names.add(service);
    return names;
}

/// Answers a request that cannot be taken.
bool StackLife::admits(RequestId id, const QStringList &names, const config::ServiceNames &known) {
    const std::optional<QString> unknown = known.unknown(names);
    if (!unknown && !isShuttingDown())
        return true;
    m_actions.push_back(
        {.kind = Action::Kind::Answer,
         .request = id,
         .reply = unknown ? control::Reply{control::Reply::Code::Invalid, *unknown} : control::Reply::shuttingDown()});
    return false;
}

bool StackLife::admits(RequestId id, const QStringList &names, const std::optional<FromFile> &file) {
    return admits(id, names, file && file->services ? config::ServiceNames(*file->services) : wanted().names());
}

/// Of the services of both configurations.
QStringList StackLife::where(const std::function<bool(const Member &)> &test) const {
    QStringList names;
    for (const ServiceGraph *graph : {&m_inForce, &wanted()})
        for (const config::Service &service : graph->services())
            if (test(m_members.at(service.name)))
                names.append(service.name);
    return withoutRepeats(names);
}

/// By the dependencies of both configurations.
QStringList StackLife::withDependents(const QStringList &names) const {
    QStringList all;
    for (QStringList more = names; more.size() > all.size();) {
        all = withoutRepeats(more);
        more = withoutRepeats(m_inForce.withDependents(all) + wanted().withDependents(all));
    }
    return all;
}

/// The named services, or all that are up, and their dependents that are up.
QStringList StackLife::toRestart(const QStringList &names) const {
    const QStringList named = names.isEmpty() ? where(&Member::isUp) : wanted().names().expand(names);
    const QSet<QString> wasNamed = asSet(named);
    QStringList all = withDependents(named);
    all.removeIf([&](const QString &name) {
        return !wanted().find(name) || (!wasNamed.contains(name) && !m_members.at(name).isUp());
    });
    return all;
}

/// It takes only the services that are up, which may not be those that the user is thinking of.
QString StackLife::remarkOnRestartOfAll(const QStringList &launched) const {
    if (launched.isEmpty())
        return "nothing was restarted, because no service is up; `lastcall start` starts the stack";
    const QStringList failed = where([](const Member &member) {
        return !member.isUp() && member.life.status().state == control::ServiceState::Failed;
    });
    if (failed.isEmpty())
        return {};
    return "a service that has failed is restarted only by name: `lastcall restart " + failed.join(' ') + '`';
}

bool StackLife::areAllScheduled(const QStringList &services) const {
    return std::ranges::none_of(services,
                                [this](const QString &name) { return wanted().find(name)->schedule.isEmpty(); });
}

/// Makes this the wanted configuration. A run that it removes or changes has to end.
void StackLife::want(const QList<config::Service> &services) {
    ServiceGraph next(services);
    for (const config::Service &service : next.services()) {
        Member &member =
            m_members.try_emplace(service.name, Member{{next.share(service), m_actions}, {}}).first->second;
        if (member.life.hasRun() && !config::sameProcess(member.life.config(), service))
            member.wish.newRun = true;
        // One that gains or loses a schedule begins afresh.
        if (const config::Service *old = wanted().find(service.name);
            old && old->schedule.isEmpty() != service.schedule.isEmpty()) {
            member.wish.newRun |= member.wish.up;
            member.owed = Owed::Nothing;
        }
    }
    for (const config::Service &service : wanted().services())
        if (!next.find(service.name))
            wish(service.name, {});
    m_wanted = std::move(next);
}

void StackLife::wish(const QString &service, Wish wish) {
    Member &member = m_members.at(service);
    if (!wish.up || member.isOver())
        member.owed = Owed::Nothing;
    if (!wish.up || wish.newRun)
        member.life.noteChangedFile({});
    // A run that was found wanting stays so, whatever is wished for next.
    wish.newRun |= member.wish.newRun && (wish.up || member.life.hasRun());
    member.wish = wish;
    if (!wish.up)
        member.life.expectRestart(false);
    member.life.forgetStopRemark(); // It is told only to the requests that were open at the time.
    m_requests.noteWish(service, wish.up);
    m_endedByItself = false;
}

/// Wishes the `named` services up with all that they need, and returns them all.
QStringList StackLife::wishUp(const QStringList &named, const QStringList &newRuns) {
    const QSet<QString> wasNamed = asSet(named);
    const QSet<QString> again = asSet(newRuns);
    const QStringList all = wanted().withDependencies(named);
    for (const QString &name : all) {
        const Member &member = m_members.at(name);
        // One that has ended, or was given up on, gets a fresh start. A task that is done does only if it is named.
        const bool fresh = !member.life.hasRun() && (wasNamed.contains(name) || !member.isDoneTask());
        wish(name, {.up = true, .newRun = fresh || again.contains(name)});
        if (again.contains(name))
            life(name).expectRestart(true);
    }
    return all;
}

void StackLife::wishDown(RequestId id, const QStringList &names) {
    for (const QString &name : names)
        wish(name, {});
    m_requests.open({id, false, names});
}

} // namespace lastcall::services
