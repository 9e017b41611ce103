#include "tests/process/library/child_process.h"

#include "tests/support/suite.h"

#include <QDeadlineTimer>
#include <QDir>

namespace lastcall::test {
namespace {

constexpr int childPatienceMs = 30'000;

} // namespace

ChildProcess::ChildProcess(const QString &words, const std::function<void(QProcess &)> &prepare) {
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    environment.remove("NOTIFY_SOCKET");
    // ThreadSanitizer would sleep for a second at every exit, and a child that ends by _exit would hide a finding.
    // Such a child cannot join its threads.
    environment.insert("TSAN_OPTIONS",
                       environment.value("TSAN_OPTIONS") + ":atexit_sleep_ms=0:halt_on_error=1:report_thread_leaks=0");
    m_process.setProcessEnvironment(environment);
    m_process.setWorkingDirectory(m_folder.path());
    m_process.setProgram(testProgram("library_child"));
    m_process.setArguments(words.split(' ', Qt::SkipEmptyParts));
    if (prepare)
        prepare(m_process);
    m_process.start();
    m_process.waitForStarted(childPatienceMs);
}

ChildProcess::~ChildProcess() {
    m_process.kill();
    m_process.waitForFinished(childPatienceMs);
}

bool ChildProcess::waitForLine(const QString &line) {
    const QDeadlineTimer deadline(childPatienceMs);
    while (!lines().contains(line))
        if (!m_process.waitForReadyRead(static_cast<int>(deadline.remainingTime())))
            return lines().contains(line);
    return true;
}

void ChildProcess::cue() {
    m_process.write("\n");
    m_process.waitForBytesWritten(childPatienceMs);
}

QString ChildProcess::finish() {
    QString status = "still running";
    if (hasEnded(childPatienceMs))
        status = m_process.exitStatus() == QProcess::NormalExit ? QString::number(m_process.exitCode()) : "died";
    if (m_process.error() == QProcess::FailedToStart)
        status = m_process.errorString();
    m_errors += QString::fromUtf8(m_process.readAllStandardError()).remove('\r');
    return (lines().join('|') + " => " + status).trimmed();
}

bool ChildProcess::hasEnded(int waitMs) {
    return m_process.state() == QProcess::NotRunning || m_process.waitForFinished(waitMs);
}

QStringList ChildProcess::files() const {
    return QDir(m_folder.path()).entryList(QDir::AllEntries | QDir::System | QDir::NoDotAndDotDot);
}

QStringList ChildProcess::lines() {
    m_output += QString::fromUtf8(m_process.readAllStandardOutput()).remove('\r');
    return m_output.split('\n', Qt::SkipEmptyParts);
}

} // namespace lastcall::test
