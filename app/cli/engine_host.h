#pragma once

#include "core/engine/engine.h"

namespace lastcall::cli {

/// Runs engines in this process: it holds the stack's lock, gives them the signals, and shows what they do.
class EngineHost : public QObject {
public:
    enum class Locked { Yes, StackRuns, Failed };

    explicit EngineHost(const QString &stackFile);

    /// Waits for an engine that is only just starting, or is shutting down. Explains a failure.
    Locked lock();
    /// For an engine that a keeper has called for: if another has the lock, that one does the work.
    bool tryLock() { return m_lock.tryLock() == engine::StackLock::Result::Taken; }

    enum class Recovered { Nothing, Clean, Unclean, Refused };
    /// Finishes the shutdown that is owed, if any.
    Recovered recover(bool prompt);

    /// Runs the stack until it has shut down, and returns the exit status. In the `background`, it leaves its caller
    /// once it listens.
    int run(config::Stack stack, engine::Engine::Options options, bool background);

    /// Set by the first signal.
    std::optional<int> signalStatus() const { return m_signalStatus; }

private:
    void execute(engine::Engine &engine);

    engine::StackLock m_lock;
    control::TriggerSignals m_signals;
    std::optional<int> m_signalStatus;
};

} // namespace lastcall::cli
