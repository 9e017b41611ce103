#pragma once

#include "core/config/stack.h"

#include <QProcess>
#include <QTimer>

namespace lastcall::ui {

/// The variables that commands run with. A desktop gives its programs a bare PATH, so the user's shell is asked for
/// what its start-up files add, in the background.
class ShellEnvironment : public QObject {
    Q_OBJECT

public:
    /// With no `shell`, the variables are those of this process.
    explicit ShellEnvironment(const QString &shell, std::chrono::milliseconds timeout = std::chrono::seconds(15));
    ~ShellEnvironment() override;

    bool isSettled() const { return !m_timeout.isActive(); }
    /// This process's own until it has settled, and for good if the shell failed.
    const config::Variables &variables() const { return m_variables; }

signals:
    void settled();
    void failed(const QString &message);

private:
    void readOutput();
    void giveUp(const QString &cause);

    QString m_shell;
    config::Variables m_variables;
    QByteArray m_marker;
    QByteArray m_output;
    QTimer m_timeout;
    QProcess m_process;
};

} // namespace lastcall::ui
