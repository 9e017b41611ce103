#pragma once

#include "core/services/supervisor.h"

namespace lastcall::engine {

struct StepResult {
    Outcome outcome = Outcome::Done;
    QString detail;
    bool idle = false; ///< There was nothing to do.
    bool killed = false;
};

/// What a service's end has left behind. It is known for a step that was abandoned too.
struct Aftermath {
    QList<store::LeftProgram> left;
    QString killProblem;
};

/// Carries out one step of a shutdown.
class StepRunner : public QObject {
    Q_OBJECT

public:
    /// Set once the step is over, which may be before start(): a service can end by itself, and a dead engine may
    /// have begun the step.
    const std::optional<StepResult> &result() const { return m_result; }
    const Aftermath &aftermath() const { return m_aftermath; }

    virtual const config::Variables &variables() const = 0;
    /// These are called only while there is no result.
    virtual void start() = 0;
    virtual void kill() = 0;
    virtual void abandon() = 0;

signals:
    void said(const QString &text);
    void askedForTime(std::chrono::milliseconds more);
    void finished();

protected:
    void finish(StepResult result);
    void noteAftermath(const services::ServiceRun &run) { m_aftermath = {run.left(), run.killProblem()}; }

private:
    std::optional<StepResult> m_result;
    Aftermath m_aftermath;
};

class ServiceStep final : public StepRunner {
public:
    ServiceStep(const config::Service &service, services::Supervisor &supervisor);

    const config::Variables &variables() const override { return m_variables; }
    void start() override { m_supervisor.stop(m_name); }
    void kill() override { m_supervisor.kill(m_name); }
    void abandon() override;

private:
    QString m_name;
    config::Variables m_variables;
    services::Supervisor &m_supervisor;
};

class HookStep final : public StepRunner {
public:
    HookStep(config::Hook hook, services::Launcher &launcher) : m_hook(std::move(hook)), m_launcher(launcher) {}

    /// Takes over the run that a dead engine left, and says whether there was one.
    bool resume();

    const config::Variables &variables() const override { return m_hook.env; }
    void start() override;
    void kill() override;
    void abandon() override;

private:
    void watch(runs::Run *run);

    config::Hook m_hook;
    services::Launcher &m_launcher;
    runs::Run *m_run = nullptr;
};

} // namespace lastcall::engine
