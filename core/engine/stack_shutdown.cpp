#include "core/engine/stack_shutdown.h"

#include "core/engine/redaction.h"
#include "core/hooks/delete_on_exit.h"
#include "core/services/timing.h"
#include "core/store/cut_text.h"
#include "core/store/report_text.h"

namespace lastcall::engine {
namespace {

using hooks::Clock;
using hooks::StepState;

} // namespace

StackShutdown::StackShutdown(const JournalState &state, hooks::Plan steps, Progress progress, Inheritance inheritance,
                             services::Supervisor &supervisor, services::Launcher &launcher, Journal &journal)
    : m_progress(std::move(progress)), m_journal(journal), m_files(config::deletionOrder(state.stack)),
      m_scheduler(std::move(steps), m_progress.steadyStart, m_progress.deadline),
      m_report{.stack = state.stack.name,
               .trigger = m_progress.trigger,
               .startedAt = m_progress.startedAt,
               .recovered = inheritance != Inheritance::None},
      m_onlyCleanup(inheritance == Inheritance::Remains) {
    m_journal.write(record::shutdown(m_progress));
    m_timer.setSingleShot(true);
    m_timer.setTimerType(Qt::PreciseTimer);
    connect(&m_timer, &QTimer::timeout, this, &StackShutdown::advance);

    const hooks::Plan &plan = m_scheduler.plan();
    m_positions.resize(plan.steps().size());
    for (const std::size_t step : plan.runningOrder()) {
        m_positions[step] = static_cast<int>(m_report.steps.size());
        m_report.steps.append({.name = QString::fromStdString(plan.steps()[step].name),
                               .kind = plan.steps()[step].kind,
                               .stage = plan.steps()[step].stage,
                               .waitsFor = config::waitsFor(plan, step)});
    }
    for (const config::Service &service : state.stack.services)
        addRunner(std::make_unique<ServiceStep>(service, supervisor), supervisor.runOf(service.name) != nullptr);
    for (const config::Hook &hook : state.stack.hooks + state.added) {
        auto runner = std::make_unique<HookStep>(hook, launcher);
        const bool underWay = m_report.recovered && !m_progress.ended.contains(hook.name) && runner->resume();
        if (underWay && !m_progress.started.contains(hook.name))
            m_progress.started.insert(hook.name, sinceStart(Clock::now()));
        addRunner(std::move(runner), underWay);
    }
    if (m_progress.forced)
        m_scheduler.force(Clock::now());
}

void StackShutdown::advance() {
    if (m_report.finished || std::exchange(m_advancing, true))
        return;
    for (std::vector<hooks::Action> actions; !(actions = m_scheduler.advance(Clock::now())).empty();) {
        // Every service of a round is asked before any of the book-keeping is done.
        for (const hooks::Action &action : actions)
            carryOut(action);
        for (const hooks::Action &action : actions)
            account(action);
    }
    m_advancing = false;
    if (const auto wakeUp = m_scheduler.wakeUp()) {
        if (std::exchange(m_wakeUp, *wakeUp) != *wakeUp || !m_timer.isActive())
            m_timer.start(services::timerSpan(std::chrono::ceil<store::Duration>(*wakeUp - Clock::now())));
        return;
    }
    m_timer.stop();
    deleteFiles();
    m_report = report();
    m_report.finished = true;
    QMetaObject::invokeMethod(this, &StackShutdown::finished, Qt::QueuedConnection);
}

void StackShutdown::shorten(store::Duration allowed, const QString &source) {
    const hooks::TimePoint now = Clock::now();
    if (now + allowed >= m_scheduler.deadline())
        return;
    m_scheduler.shorten(now + allowed, now);
    m_progress.deadline = sinceStart(m_scheduler.deadline());
    m_progress.deadlineSource = source;
    m_journal.write(record::shutdown(m_progress));
    for (std::size_t step = 0; step < m_runners.size(); ++step)
        if (m_scheduler.record(step).state == StepState::Running)
            publish(step);
    advance();
}

void StackShutdown::force() {
    if (std::exchange(m_progress.forced, true))
        return;
    m_journal.write(record::shutdown(m_progress));
    m_scheduler.force(Clock::now());
    advance();
}

bool StackShutdown::skip(const QString &name) {
    const auto step = m_scheduler.plan().find(name.toStdString());
    if (!step)
        return false;
    m_scheduler.skip(*step, Clock::now());
    advance();
    return true;
}

void StackShutdown::note(const QString &text) {
    m_progress.notes.append(text);
    m_journal.write(record::shutdown(m_progress));
}

store::Report StackShutdown::report() const {
    store::Report now = m_report;
    if (!now.finished) {
        now.duration = sinceStart(Clock::now());
        now.deadline = m_progress.deadline;
        now.deadlineSource = m_progress.deadlineSource;
        now.notes = m_progress.notes;
        if (m_progress.forced)
            now.notes.append("The shutdown was forced.");
    }
    return now;
}

QStringList StackShutdown::running() const {
    QStringList names;
    for (const store::StepReport &step : m_report.steps)
        if (step.state == StepState::Running || step.state == StepState::Killing)
            names.append(step.name);
    return names;
}

/// `underWay` says that the step has processes already.
void StackShutdown::addRunner(std::unique_ptr<StepRunner> runner, bool underWay) {
    const std::size_t step = m_runners.size();
    const StepRunner *news = m_runners.emplace_back(std::move(runner)).get();
    store::StepReport &entry = reportOf(step);
    const auto started = m_progress.started.constFind(entry.name);
    if (const auto ended = m_progress.ended.constFind(entry.name); ended != m_progress.ended.cend()) {
        entry = *ended;
        m_scheduler.restoreEnded(step, {.outcome = entry.outcome});
        if (underWay)
            m_runners[step]->abandon();
        return;
    }
    // A service that is not running needs none of the time, but keeps its place so that order passes through it.
    if (news->result())
        m_scheduler.dropReserve(step);
    if (underWay && started != m_progress.started.cend())
        m_scheduler.restoreRunning(step, m_progress.steadyStart + *started);
    else if (m_onlyCleanup && entry.kind == hooks::StepKind::Hook && entry.stage != Stage::Cleanup)
        m_scheduler.skip(step, Clock::now());

    connect(news, &StepRunner::said, this, [this, step](const QString &text) {
        if (text.isEmpty() || reportOf(step).state == StepState::Ended)
            return;
        reportOf(step).status = redacted(text, m_runners[step]->variables());
        emit stepChanged(m_positions[step]);
    });
    connect(news, &StepRunner::askedForTime, this, [this, step](store::Duration more) {
        if (m_scheduler.record(step).state != StepState::Running)
            return;
        m_scheduler.extend(step, more, Clock::now());
        publish(step);
        advance();
    });
    connect(news, &StepRunner::finished, this, [this, step] {
        if (m_scheduler.record(step).state == StepState::Waiting)
            m_scheduler.dropReserve(step);
        m_scheduler.finish(step, m_runners[step]->result()->outcome, Clock::now());
        advance();
    });
}

void StackShutdown::carryOut(const hooks::Action &action) {
    StepRunner &runner = *m_runners[action.step];
    if (action.kind == hooks::Action::Kind::Ended) {
        if (!runner.result())
            runner.abandon();
    } else if (runner.result()) {
        m_scheduler.finish(action.step, runner.result()->outcome, Clock::now());
    } else if (action.kind == hooks::Action::Kind::Start) {
        runner.start();
    } else {
        runner.kill();
    }
}

void StackShutdown::account(const hooks::Action &action) {
    const hooks::StepRecord &progress = m_scheduler.record(action.step);
    if (action.kind == hooks::Action::Kind::Ended) {
        conclude(action.step);
    } else if (progress.state != StepState::Ended) {
        publish(action.step);
        if (action.kind == hooks::Action::Kind::Start)
            m_journal.post(record::stepStarted(reportOf(action.step).name, reportOf(action.step).start));
    }
}

void StackShutdown::conclude(std::size_t step) {
    const hooks::StepRecord &progress = m_scheduler.record(step);
    const StepResult result =
        m_runners[step]->result().value_or(StepResult{.outcome = progress.outcome, .killed = progress.forced});
    store::StepReport &entry = reportOf(step);
    entry.idle = result.idle;
    entry.forced = result.killed;
    // A step that came to its end just as it was told to die has not been cut short.
    const bool ownEnd = !result.killed && result.outcome != Outcome::Skipped && m_runners[step]->result();
    entry.outcome = ownEnd ? result.outcome : progress.outcome;
    entry.duration = sinceStart(progress.endedAt) - sinceStart(progress.startedAt);

    QStringList details;
    if (!result.detail.isEmpty())
        details.append(redacted(result.detail, m_runners[step]->variables()));
    if (entry.outcome == Outcome::Skipped && m_onlyCleanup && !result.killed) {
        details.append("the services had gone already");
    } else if (!ownEnd) {
        entry.cut = progress.cut;
        entry.timeout = m_scheduler.plan().steps()[step].timeout;
        const QString fate = progress.abandoned ? "it was killed, but not seen to end"
                             : result.killed    ? "it was killed"
                                                : "it never ran";
        const QString cause = store::cutText(entry, m_progress.deadline, m_progress.deadlineSource);
        details.append(cause.isEmpty() ? fate : fate + ": " + cause);
    }
    const Aftermath &aftermath = m_runners[step]->aftermath();
    if (!aftermath.killProblem.isEmpty())
        details.append(redacted(aftermath.killProblem, m_runners[step]->variables()));
    entry.left = aftermath.left;
    if (!entry.left.isEmpty())
        details.append(store::leftText(entry.left));
    entry.detail = details.join("; ");

    publish(step);
    m_journal.post(record::stepEnded(entry));
    if (entry.kind == hooks::StepKind::Hook && !m_scheduler.finished())
        m_journal.syncSoon();
    emit stepEnded(m_positions[step]);
}

void StackShutdown::publish(std::size_t step) {
    const hooks::StepRecord &progress = m_scheduler.record(step);
    store::StepReport &entry = reportOf(step);
    entry.state = progress.state;
    entry.start = sinceStart(progress.startedAt);
    entry.limit = progress.state == StepState::Ended ? store::Duration() : sinceStart(progress.limit);
    emit stepChanged(m_positions[step]);
}

void StackShutdown::deleteFiles() {
    for (const QString &path : std::as_const(m_files)) {
        const std::error_code error = hooks::deleteOnePath(path.toStdU16String());
        m_report.files.append({path, error ? QString::fromLocal8Bit(error.message().c_str()) : QString()});
    }
}

store::Duration StackShutdown::sinceStart(hooks::TimePoint time) const {
    return std::chrono::duration_cast<store::Duration>(time - m_progress.steadyStart);
}

} // namespace lastcall::engine
