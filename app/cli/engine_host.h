#pragma once

#include "core/engine/engine.h"

namespace lastcall::cli {

/// Runs engines in this process: it holds the stack's lock, gives them the signals, and shows what they do.
class EngineHost : public QObject {
public:
    enum class Locked { Yes, StackRuns, Failed };

    explicit EngineHost(store::StackPaths paths);

    /// Takes the stack's lock. If its holder is only just starting, or is shutting down, this waits. Prints the cause
    /// of a failure.
    Locked lock();
    /// Does not wait. For a process that a keeper has started to take over: if another has the lock, that one will.
    bool tryLock() { return m_lock.tryLock() == store::StackLock::Result::Taken; }

    enum class Recovered {
        Nothing, ///< No shutdown was unfinished.
        Lost,    ///< One was, but its journal is damaged. The stack may start all the same.
        Clean,   ///< Every step was done.
        Unclean,
        Refused, ///< One is still unfinished, and the stack must not start.
    };
    /// Finishes a shutdown that the last engine left unfinished, if any. `prompt` says that it has only just died.
    Recovered recover(bool prompt);

    /// Runs the stack until it has shut down, and returns the exit status. With `background`, it calls
    /// leaveCaller() as soon as the engine listens.
    int run(config::Stack stack, engine::Engine::Options options, bool background);

    /// The exit status for the first signal that has come, if any.
    std::optional<int> signalStatus() const { return m_signalStatus; }

private:
    void execute(engine::Engine &engine);

    store::StackLock m_lock;
    control::TriggerSignals m_signals;
    std::optional<int> m_signalStatus;
};

} // namespace lastcall::cli
