#pragma once

#include "core/services/service_life.h"

namespace lastcall::services {

/// What is wanted of a service. Each request replaces the wish of the one before.
struct Wish {
    bool up = false;
    bool newRun = false; ///< A run that it has now, or had last, does not count: it has to be launched again.
};

/// One service of a stack: what it is doing, and what is wanted of it.
struct Member {
    ServiceLife life;
    Wish wish;

    /// It has a run that has to end.
    bool mustStop() const { return life.hasRun() && (!wish.up || wish.newRun); }
    /// It runs or is on its way to, and is meant to.
    bool isUp() const;
    /// It is a task that has done its work, and need not do it again.
    bool isDoneTask() const;
};

/// Whether a service lets one that depends on it start.
enum class Verdict { Go, Wait, Never };
Verdict verdictOn(const Member &dependency, config::Dependency::Condition condition);

} // namespace lastcall::services
