#pragma once

#include "core/services/service.h"

namespace lastcall::engine {

struct StepResult {
    Outcome outcome = Outcome::Done;
    QString detail;
    bool idle = false; ///< There was nothing to do.
    bool killed = false;
};

/// Carries out one step of a shutdown.
class StepRunner : public QObject {
    Q_OBJECT

public:
    /// Set once the step is over, which may be before start(): a service can end by itself, and a dead engine may
    /// have begun the step.
    const std::optional<StepResult> &result() const { return m_result; }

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

private:
    std::optional<StepResult> m_result;
};

class ServiceStop final : public StepRunner {
public:
    explicit ServiceStop(services::Service &service);

    const config::Variables &variables() const override { return m_service.config().env; }
    void start() override { m_service.stop(services::Service::Timeout::Callers); }
    void kill() override { m_service.kill(); }
    void abandon() override { m_service.abandon(); }

private:
    services::Service &m_service;
};

class HookRun final : public StepRunner {
public:
    HookRun(config::Hook hook, services::Launcher &launcher) : m_hook(std::move(hook)), m_launcher(launcher) {}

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
