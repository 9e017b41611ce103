#include "core/engine/step_runner.h"

#include "core/control/status_text.h"

namespace lastcall::engine {

using runs::Run;

void StepRunner::finish(StepResult result) {
    m_result = std::move(result);
    emit finished();
}

ServiceStep::ServiceStep(const config::Service &service, services::Supervisor &supervisor)
    : m_name(service.name), m_variables(service.env), m_supervisor(supervisor) {
    const services::ServiceRun *run = supervisor.runOf(m_name);
    if (!run) {
        finish({.detail = "was not running", .idle = true});
        return;
    }
    connect(run, &services::ServiceRun::said, this, &StepRunner::said);
    connect(run, &services::ServiceRun::askedForTime, this, &StepRunner::askedForTime);
    connect(run, &services::ServiceRun::judged, this, [this, run](const services::StopResult &stop) {
        using enum services::StopResult::Kind;
        noteAftermath(*run);
        if (stop.kind == Killed)
            finish({.outcome = Outcome::TimedOut, .detail = stop.detail, .killed = true});
        else if (!run->killProblem().isEmpty())
            finish({.outcome = Outcome::Failed, .detail = stop.detail});
        else if (stop.kind != Unclean && run->ranKillCommand())
            finish({.detail = "its processes had died, so its kill command was run"});
        else if (stop.kind == EndedByItself)
            finish({.detail = "had ended by itself", .idle = run->left().isEmpty()});
        else
            finish({.outcome = stop.kind == Clean ? Outcome::Done : Outcome::Failed, .detail = stop.detail});
    });
}

void ServiceStep::abandon() {
    services::ServiceRun *run = m_supervisor.runOf(m_name);
    run->abandon();
    noteAftermath(*run);
}

bool HookStep::resume() {
    if (Run *run = m_launcher.resumeHook(m_hook))
        watch(run);
    return m_run != nullptr;
}

void HookStep::start() {
    if (!m_run)
        watch(m_launcher.hook(m_hook));
}

void HookStep::kill() {
    if (m_run)
        m_run->kill();
    else
        finish({.outcome = Outcome::Skipped});
}

void HookStep::abandon() {
    if (m_run)
        std::exchange(m_run, nullptr)->abandon();
}

void HookStep::watch(Run *run) {
    m_run = run;
    connect(run, &Run::said, this, &StepRunner::said);
    connect(run, &Run::notified, this, [this](const keeper::Notified &news) {
        if (news.extendMs > 0)
            emit askedForTime(std::chrono::milliseconds(news.extendMs));
    });
    connect(run, &Run::ended, this, [this](const keeper::Exit &exit) {
        using Kind = keeper::Exit::Kind;
        m_run = nullptr;
        if (exit.kind != Kind::NotLaunched)
            emit said(runs::statusText(exit.text));
        control::Ending ending = m_launcher.endingOf(exit, m_hook.env);
        ending.searchPath.clear(); // A report holds no environment.
        if (exit.killed)
            finish({.outcome = Outcome::TimedOut, .killed = true});
        else if (exit.kind == Kind::Unknown)
            finish({.detail = "its keeper was lost, so its exit status is unknown"});
        else if (ending.exitStatus() == 0)
            finish({});
        else
            finish({.outcome = Outcome::Failed, .detail = control::endingText(ending)});
    });
}

} // namespace lastcall::engine
