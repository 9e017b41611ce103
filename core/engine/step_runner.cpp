#include "core/engine/step_runner.h"

namespace lastcall::engine {

using runs::Run;
using services::Service;

void StepRunner::finish(StepResult result) {
    m_result = std::move(result);
    emit finished();
}

ServiceStop::ServiceStop(Service &service) : m_service(service) {
    if (!service.isActive())
        finish({.detail = "was not running", .idle = true});
    connect(&service, &Service::said, this, &StepRunner::said);
    connect(&service, &Service::askedForTime, this, &StepRunner::askedForTime);
    connect(&service, &Service::stopped, this, [this](const services::StopResult &stop) {
        if (!stop.asked)
            finish({.detail = "had ended by itself", .idle = true});
        else if (stop.killed)
            finish({.outcome = Outcome::TimedOut, .detail = stop.detail, .killed = true});
        else
            finish({.outcome = stop.clean ? Outcome::Done : Outcome::Failed, .detail = stop.detail});
    });
}

bool HookRun::resume() {
    if (Run *run = m_launcher.resumeHook(m_hook))
        watch(run);
    return m_run != nullptr;
}

void HookRun::start() {
    if (!m_run)
        watch(m_launcher.hook(m_hook));
}

void HookRun::kill() {
    if (m_run)
        m_run->kill();
    else
        finish({.outcome = Outcome::Skipped});
}

void HookRun::abandon() {
    if (m_run)
        std::exchange(m_run, nullptr)->abandon();
}

void HookRun::watch(Run *run) {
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
        if (exit.killed)
            finish({.outcome = Outcome::TimedOut, .killed = true});
        else if (exit.kind == Kind::Unknown)
            finish({.detail = "its keeper was lost, so its exit status is unknown"});
        else if (runs::exitStatus(exit) == 0)
            finish({});
        else
            finish({.outcome = Outcome::Failed, .detail = runs::describe(exit)});
    });
}

} // namespace lastcall::engine
