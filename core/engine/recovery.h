#pragma once

#include "core/engine/journal_state.h"
#include "core/store/stack_lock.h"

namespace lastcall::engine {

/// What the stack's last engine has left for the next holder of the lock.
struct Leftovers {
    enum class Verdict {
        Nothing, ///< There is no shutdown to finish, and the stack may start.
        Finish,  ///< A shutdown is unfinished: give `folder` and `state` to Engine::recover().
        Refuse,  ///< A shutdown is unfinished, but this process must not take it over, nor start the stack.
    };
    Verdict verdict = Verdict::Nothing;
    QString problem; ///< For the user. May be empty with any verdict.
    QString folder;
    JournalState state;
};

/// Reads the journal and decides. With Nothing, it has also cleared away the files of the last run, and set a damaged
/// journal aside. `prompt` says that a keeper started this process because the engine has just died.
Leftovers examineLeftovers(const store::StackLock &lock, bool prompt);

/// The progress of a shutdown that begins now.
Progress freshProgress(const QString &trigger, store::Duration budget);

/// The progress from which an engine goes on when it takes over. A shutdown that is still within its deadline keeps
/// that deadline. Any other gets the whole time again, and its steps under way get their whole timeouts.
Progress resumedProgress(const JournalState &state, bool prompt, bool sameBoot);

} // namespace lastcall::engine
