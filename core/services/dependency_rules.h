#pragma once

#include "core/schedule/timetable.h"
#include "core/services/service_life.h"
#include "core/watch/restart_gate.h"

namespace lastcall::services {

/// What is wanted of a service. Each request replaces the wish of the one before.
struct Wish {
    bool up = false;
    bool newRun = false; ///< A run that it has now, or had last, does not count: it has to be launched again.
};

/// Whether a service with a schedule is to run. It stays owed until the run, with any restarts, has come to its end.
enum class Owed {
    Nothing,
    Unasked, ///< Its time has come, or its files have changed. No request waits for such a run.
    Asked,
};

/// A schedule that is in force.
struct Timing {
    config::Schedule config;
    schedule::Timetable timetable;
    bool toldOfSkip = false; ///< During the present run.
};

/// A watch that is in force.
struct Watching {
    config::Watch config;
    QString folder;
    watch::RestartGate gate;
    watch::Trouble systemTrouble;
};

/// One service of a stack: what it is doing, and what is wanted of it.
struct Member {
    ServiceLife life;
    Wish wish;
    Owed owed = Owed::Nothing;
    std::unique_ptr<Timing> timing;
    std::unique_ptr<Watching> watching;

    /// It has a run that has to end.
    bool mustStop() const { return life.hasRun() && (!wish.up || wish.newRun); }
    bool isScheduled() const { return !life.config().schedule.isEmpty(); }
    /// It has a schedule or a watch, or has just lost one that is still in force.
    bool hasReruns() const { return timing || watching || isScheduled() || !life.config().watch.paths.isEmpty(); }
    /// Its last run has come to its end, and no other is wanted yet.
    bool isOver() const { return life.state() == ServiceLife::State::Over && !wish.newRun; }
    /// It runs, is on its way to or waits for its time, and is meant to.
    bool isUp() const;
    /// It is a task that has done its work, and need not do it again.
    bool isDoneTask() const;
};

/// Whether a service lets one that depends on it start.
enum class Verdict { Go, Wait, Never };
Verdict verdictOn(const Member &dependency, config::Dependency::Condition condition);

} // namespace lastcall::services
