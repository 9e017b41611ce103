#include "ui/model/shell_environment.h"

#include "core/config/load.h"
#include "core/config/values.h"
#include "ui/platform/desktop.h"

#include <QUuid>

namespace lastcall::ui {

ShellEnvironment::ShellEnvironment(const QString &shell, std::chrono::milliseconds patience)
    : m_shell(shell), m_variables(config::inheritedVariables()),
      m_marker(QUuid::createUuid().toByteArray(QUuid::Id128)) {
    constexpr int lifetimeInPatiences = 8;
    m_patience.setSingleShot(true);
    m_patience.setInterval(patience);
    m_lifetime.setSingleShot(true);
    m_lifetime.setInterval(patience * lifetimeInPatiences);
    const QString tooSlow = tr("it did not answer within %1").arg(config::formatDuration(patience));
    connect(&m_patience, &QTimer::timeout, this, [this, tooSlow] { fail(tooSlow); });
    connect(&m_lifetime, &QTimer::timeout, this, [this, tooSlow] { abandon(tooSlow); });
    connect(&m_process, &QProcess::readyReadStandardOutput, this, &ShellEnvironment::readOutput);
    connect(&m_process, &QProcess::finished, this, [this](int status) {
        if (m_lifetime.isActive())
            abandon(tr("it ended early, with status %1").arg(status));
    });
    const auto failedToStart = [this](QProcess::ProcessError error) {
        if (m_lifetime.isActive() && error == QProcess::FailedToStart)
            abandon(m_process.errorString());
    };
    connect(&m_process, &QProcess::errorOccurred, this, failedToStart, Qt::QueuedConnection);
    m_process.setStandardInputFile(QProcess::nullDevice());
    m_process.setStandardErrorFile(QProcess::nullDevice());
    if (!shell.isEmpty())
        ask();
}

ShellEnvironment::~ShellEnvironment() {
    m_process.disconnect(this);
    abandonEnvironmentProbe(m_process);
    m_process.waitForFinished(1000);
}

void ShellEnvironment::retryIfFailed() {
    if (m_failed && !m_lifetime.isActive() && m_process.state() == QProcess::NotRunning)
        ask();
}

void ShellEnvironment::ask() {
    m_patience.start();
    m_lifetime.start();
    startEnvironmentProbe(m_process, m_shell, m_marker);
}

void ShellEnvironment::readOutput() {
    constexpr qsizetype mostOutput = qsizetype{8} * 1024 * 1024;
    const QByteArray more = m_process.readAllStandardOutput();
    if (!m_lifetime.isActive())
        return;
    m_output += more;
    if (m_output.size() > mostOutput) {
        abandon(tr("it printed without end"));
        return;
    }
    // The variables stand between two lines that hold the marker alone; start-up files may print anything else.
    const QByteArray line = m_marker + '\n';
    const qsizetype first = m_output.indexOf(line);
    const qsizetype second = first < 0 ? -1 : m_output.indexOf('\0' + line, first);
    if (second < 0)
        return;
    const QStringList shellsOwn{"_", "SHLVL", "PWD", "OLDPWD"};
    for (const QByteArray &entry : m_output.first(second).mid(first + line.size()).split('\0')) {
        const qsizetype equals = entry.indexOf('=');
        const QString name = QString::fromLocal8Bit(entry.left(equals));
        if (equals > 0 && !shellsOwn.contains(name))
            m_variables.insert(name, QString::fromLocal8Bit(entry.mid(equals + 1)));
    }
    m_output.clear();
    m_patience.stop();
    m_lifetime.stop();
    if (std::exchange(m_failed, false))
        emit recovered();
    emit settled();
}

void ShellEnvironment::fail(const QString &cause) {
    m_patience.stop();
    m_failed = true;
    emit failed(tr("Could not read the environment of your shell, %1: %2. Programs that its start-up files put on the "
                   "PATH will not be found.")
                    .arg(m_shell, cause));
    emit settled();
}

void ShellEnvironment::abandon(const QString &cause) {
    m_lifetime.stop();
    m_output.clear();
    abandonEnvironmentProbe(m_process);
    if (!isSettled())
        fail(cause);
}

} // namespace lastcall::ui
