#pragma once

#include "core/config/stack.h"

#include <QProcess>
#include <QTimer>

namespace lastcall::ui {

/// The variables that commands run with. A desktop gives its programs a bare PATH, so the user's shell is asked, in
/// the background, for what its start-up files add.
class ShellEnvironment : public QObject {
    Q_OBJECT

public:
    /// With no `shell`, the variables are those of this process. A shell that has not answered after `patience` counts
    /// as failed, but is left running, and its late answer is used. After eight times as long it is killed.
    explicit ShellEnvironment(const QString &shell, std::chrono::milliseconds patience = std::chrono::seconds(15));
    ~ShellEnvironment() override;

    /// False while it is worth waiting for the shell.
    bool isSettled() const { return !m_patience.isActive(); }
    /// This process's own, until the shell has answered.
    const config::Variables &variables() const { return m_variables; }

    /// Runs the shell again if it has failed and is no longer running.
    void retryIfFailed();

signals:
    /// The wait for the shell is over, or the variables have changed.
    void settled();
    void failed(const QString &message);
    /// The shell has answered after a failure. Emitted before settled().
    void recovered();

private:
    void ask();
    void readOutput();
    void fail(const QString &cause);
    void abandon(const QString &cause);

    QString m_shell;
    config::Variables m_variables;
    QByteArray m_marker;
    QByteArray m_output;
    bool m_failed = false;
    QTimer m_patience;
    QTimer m_lifetime; ///< Active for as long as the shell's answer is wanted.
    QProcess m_process;
};

} // namespace lastcall::ui
