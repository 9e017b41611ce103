#pragma once

#include "core/config/shutdown_plan.h"
#include "core/engine/journal.h"
#include "core/engine/step_runner.h"
#include "core/services/supervisor.h"

namespace lastcall::engine {

/// One shutdown: it gives the scheduler the clock and the steps' news, does what it asks, journals each step and
/// keeps the report. An engine that takes over runs the same code from where the journal ends.
class StackShutdown : public QObject {
    Q_OBJECT

public:
    /// How much of a dead engine's work is left.
    enum class Inheritance {
        None,
        Running, ///< Its services were still there.
        Remains, ///< They had gone, so only the cleanup is owed.
    };

    /// The supervisor must have been told of the shutdown. Steps begin with the first advance().
    StackShutdown(const JournalState &state, hooks::Plan steps, Progress progress, Inheritance inheritance,
                  services::Supervisor &supervisor, services::Launcher &launcher, Journal &journal);

    void advance();
    /// `source` says who allows no more, as in the report.
    void shorten(store::Duration allowed, const QString &source);
    void force();
    /// False if there is no such step.
    bool skip(const QString &name);
    void note(const QString &text);

    store::Report report() const;
    const store::StepReport &step(int index) const { return m_report.steps[index]; }
    /// The names of the steps that are under way.
    QStringList running() const;

signals:
    /// An index into the report's steps.
    void stepChanged(int index);
    void stepEnded(int index);
    /// From the event loop, once the files have been deleted.
    void finished();

private:
    void addRunner(std::unique_ptr<StepRunner> runner, bool underWay);
    void carryOut(const hooks::Action &action);
    void account(const hooks::Action &action);
    void conclude(std::size_t step);
    void publish(std::size_t step);
    void deleteFiles();
    store::Duration sinceStart(hooks::TimePoint time) const;
    store::StepReport &reportOf(std::size_t step) { return m_report.steps[m_positions[step]]; }

    Progress m_progress;
    Journal &m_journal;
    QStringList m_files;
    hooks::Scheduler m_scheduler;
    std::vector<std::unique_ptr<StepRunner>> m_runners; ///< By the plan's indices.
    std::vector<int> m_positions;                       ///< From those to the report's.
    store::Report m_report;
    QTimer m_timer;
    hooks::TimePoint m_wakeUp;
    bool m_advancing = false;
    bool m_onlyCleanup = false;
};

} // namespace lastcall::engine
