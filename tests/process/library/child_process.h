#pragma once

#include <QProcess>
#include <QTemporaryDir>

namespace lastcall::test {

/// A program that uses the library, run in a scratch folder. It is killed with this object.
class ChildProcess {
public:
    /// `words` are the arguments, with spaces between them. `prepare` may change how it is started.
    explicit ChildProcess(const QString &words, const std::function<void(QProcess &)> &prepare = {});
    ~ChildProcess();
    Q_DISABLE_COPY_MOVE(ChildProcess)

    [[nodiscard]] bool waitForLine(const QString &line);
    /// Lets its awaitCue() return.
    void cue();
    /// Waits for its end, and tells of it as "LINE|LINE => STATUS". The status may be "died" or "still running".
    QString finish();

    qint64 pid() const { return m_process.processId(); }
    bool hasEnded(int waitMs);
    QString errors() const { return m_errors; } ///< After finish().
    QStringList files() const;
    QString filePath(const QString &name) const { return m_folder.filePath(name); }

private:
    QStringList lines();

    QTemporaryDir m_folder;
    QProcess m_process;
    QString m_output;
    QString m_errors;
};

} // namespace lastcall::test
