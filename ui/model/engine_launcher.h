#pragma once

#include "core/control/stack_client.h"

namespace lastcall::ui {

class ShellEnvironment;

/// Launches a stack's engine, as soon as the shell's environment is known, and connects the client to it. What the
/// user asks for in the meantime is kept, and handed back when the launch is over.
class EngineLauncher : public QObject {
    Q_OBJECT

public:
    struct Requests {
        QList<QStringList> starts; ///< The names of each request to start.
        std::optional<control::StackClient::DownOptions> down;
    };

    EngineLauncher(control::StackClient &client, ShellEnvironment &environment);

    /// The engine's process has been started, and the client is not yet its owner.
    bool isLaunching() const { return m_launching; }
    /// It is launching, or waits for the shell in order to.
    bool isBusy() const { return m_launching || !m_requests.starts.isEmpty(); }

    void requestStart(const QStringList &services);
    /// Cancels the starts. An engine that is on its way cannot be called back, so it is to be shut down once it runs.
    void requestDown(const control::StackClient::DownOptions &options);

signals:
    void finished(const lastcall::control::Reply &reply, const lastcall::ui::EngineLauncher::Requests &requests);

private:
    void launchIfReady();

    control::StackClient &m_client;
    ShellEnvironment &m_environment;
    Requests m_requests;
    bool m_launching = false;
};

} // namespace lastcall::ui
