// The runs of a StackLife that nobody asks for: when a schedule is due, and when watched files have changed.

#include "core/control/status_text.h"
#include "core/services/stack_life.h"

namespace lastcall::services {

void StackLife::noteChange(const QString &service, const QString &file, hooks::TimePoint now) {
    if (const auto member = m_members.find(service); member != m_members.end())
        if (auto &watching = member->second.watching)
            watching->gate.noteChange(file, now);
}

void StackLife::noteWatchTrouble(const QString &service, const watch::Trouble &trouble) {
    if (const auto member = m_members.find(service); member != m_members.end())
        if (auto &watching = member->second.watching)
            watching->systemTrouble = trouble;
}

std::optional<schedule::WallTime> StackLife::nextRun() const {
    std::optional<schedule::WallTime> earliest;
    for (const auto &[name, member] : m_members)
        if (const auto time = member.timing ? member.timing->timetable.next() : std::nullopt;
            time && (!earliest || *time < *earliest))
            earliest = time;
    return earliest;
}

/// A watch and a schedule are in force for as long as their service is wished up.
void StackLife::reviewReruns(Member &member, schedule::WallTime wall) {
    const config::Service &service = member.life.config();
    const bool wanted = member.wish.up && m_phase == Phase::Running;

    const bool watches = wanted && !service.watch.paths.isEmpty();
    if (member.watching &&
        (!watches || member.watching->config != service.watch || member.watching->folder != service.cwd)) {
        member.watching.reset();
        m_actions.push_back({.kind = Action::Kind::Unwatch, .service = service.name});
    }
    if (watches && !member.watching) {
        member.watching =
            std::make_unique<Watching>(Watching{service.watch, service.cwd, watch::RestartGate(service.watch.delay)});
        m_actions.push_back({.kind = Action::Kind::Watch, .service = service.name});
    }

    const config::Schedule &times = service.schedule;
    if (!wanted || times.isEmpty()) {
        member.timing.reset();
        if (member.owed == Owed::Unasked) // Its time may have come just before it lost its schedule.
            member.owed = Owed::Nothing;
    } else if (!member.timing || member.timing->config != times) {
        if (!member.timing && times.atStart)
            member.owed = std::max(member.owed, Owed::Unasked);
        const schedule::Zone named = times.timezone.isEmpty() ? schedule::Zone() : schedule::zoneNamed(times.timezone);
        member.timing = std::make_unique<Timing>(
            Timing{times, schedule::Timetable(times.cron, times.interval, wall, named ? named : m_zone)});
        if (const auto next = member.timing->timetable.next())
            member.life.note(
                "is scheduled; its next run is at " + control::momentText(next->time_since_epoch().count()), false);
    }
    showReruns(member);
}

void StackLife::showReruns(Member &member) {
    const auto next = member.timing ? member.timing->timetable.next() : std::nullopt;
    member.life.noteNextRun(next ? next->time_since_epoch().count() : 0);
    watch::Trouble trouble;
    if (member.watching)
        trouble = member.watching->systemTrouble ? member.watching->systemTrouble : member.watching->gate.trouble();
    member.life.noteWatch(member.watching != nullptr, trouble);
}

void StackLife::runIfDue(Member &member, schedule::WallTime wall) {
    if (!member.timing || !member.timing->timetable.takeDue(wall) || !member.wish.up)
        return;
    if (member.owed == Owed::Nothing && !member.life.hasRun()) {
        wish(member.life.config().name, {.up = true, .newRun = true});
        member.owed = Owed::Unasked;
        member.timing->toldOfSkip = false;
    } else if (member.life.hasRun() && !std::exchange(member.timing->toldOfSkip, true)) {
        member.life.note("is due while its last run goes on, so this time is skipped", false);
    }
}

/// Only the service itself is restarted, as by a reload.
void StackLife::restartIfChanged(Member &member, hooks::TimePoint now) {
    using enum ServiceLife::State;
    const std::optional<QString> file = member.watching ? member.watching->gate.takeDue(now) : std::nullopt;
    const ServiceLife::State state = member.life.state();
    const bool launchIsComing = member.wish.newRun || state == Held || state == Stopping || state == Stopped;
    if (!file || !member.wish.up || launchIsComing)
        return;
    wish(member.life.config().name, {.up = true, .newRun = true});
    if (member.isScheduled())
        member.owed = std::max(member.owed, Owed::Unasked);
    member.life.expectRestart(true);
    member.life.noteChangedFile(*file);
    member.life.note((member.life.config().task ? "runs again, because " : "restarts, because ") + *file + " changed",
                     false);
}

} // namespace lastcall::services
