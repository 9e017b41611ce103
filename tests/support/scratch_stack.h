#pragma once

#include "core/os/process_table.h"

#include <QJsonObject>
#include <QProcess>
#include <QTemporaryDir>

#include <functional>
#include <list>
#include <set>

namespace lastcall::test {

/// Runs the event loop until the condition holds. False if it has not after a very generous time.
[[nodiscard]] bool eventually(const std::function<bool()> &condition);

struct CliResult {
    int status = -1; ///< 128 + n if a signal ended it; -1 if it did not end.
    QByteArray out;
    QByteArray error;

    QJsonObject json() const;
    QString text() const { return QString::fromUtf8(out + error); }
};

/// A project folder with a stack file, in a home of its own, and the real programs to run it. Whatever still runs of
/// it is killed when it goes.
class ScratchStack {
public:
    /// See setFile().
    explicit ScratchStack(const QString &yaml = {});
    ~ScratchStack();

    /// Writes lastcall.yaml. `<db linger=100>` becomes the command of a recording worker named db with those options
    /// (tests/support/worker/main.cpp lists them), as a YAML list; `<<db linger=100>>` the same as words for a shell.
    /// Within them, an underscore is a space in an option's value.
    void setFile(const QString &yaml);

    QString home() const { return m_home.path(); }
    /// From now on the project's folder is this one in the home, which is made if need be. At first it is "project".
    void useFolder(const QString &name);
    /// Renames the project's folder, and goes on in it.
    [[nodiscard]] bool renameFolder(const QString &name);
    /// Within the project's folder, which is also where commands run.
    QString path(const QString &relative = {}) const;
    QString file() const { return path("lastcall.yaml"); }
    void write(const QString &relative, const QByteArray &content = {}) const;
    /// Writes it under another name first, since a program cannot be started while it is open for writing.
    void writeProgram(const QString &relative, const QByteArray &content) const;
    QByteArray read(const QString &relative) const;

    /// What the programs get. It has no display and no bus.
    QProcessEnvironment &environment() { return m_environment; }
    /// Points this process's own folders at the scratch home too, for a client or a reader in the test.
    void shareHomeWithThisProcess() const;

    /// Runs `lastcall` to its end.
    CliResult run(const QStringList &arguments);
    /// The same for another program.
    CliResult run(const QString &program, const QStringList &arguments);
    /// Starts a program, or `lastcall`, in a session of its own. Its output and errors go to the file `outputName`.
    QProcess &spawn(const QString &program, const QStringList &arguments, const QString &outputName);
    QProcess &launch(const QStringList &arguments, const QString &outputName = "up.out");
    /// Launches `lastcall up`, and waits until nothing is starting any more and each worker in `workers` is up.
    [[nodiscard]] bool up(const QStringList &workers = {});
    QProcess &engine() { return *m_engine; }
    /// As CliResult::status.
    static int exitStatusOf(QProcess &process);

    /// From `status --json`, and from `report --json`. Empty if there is no such thing.
    QJsonObject service(const QString &name);
    [[nodiscard]] bool reaches(const QString &service, const QString &state);
    QJsonObject report();
    QJsonObject step(const QString &name);
    QString outcome(const QString &name) { return step(name)["outcome"].toString(); }

    /// What the workers have recorded so far, in order, each as "NAME EVENT". With `kinds`, only those events.
    QStringList events(const QStringList &kinds = {}) const;
    [[nodiscard]] bool sees(const QString &event, int times = 1) const;
    /// Of the latest such event: its signal or trigger, and the process that recorded it.
    QString detailOf(const QString &event) const;
    qint64 pidOf(const QString &event) const;

    /// Every living process that came of this stack. One that has wiped its environment and lost its parent is known
    /// only if it is a worker, or an earlier call saw it.
    std::vector<os::ProcessId> processes();
    [[nodiscard]] bool becomesEmpty();
    /// Kills them all as at one moment, so that none sees another die and acts on it.
    void killEverything();

private:
    QList<QStringList> eventRows() const;

    QTemporaryDir m_home;
    QString m_folder = "project";
    QProcessEnvironment m_environment;
    std::list<QProcess> m_processes;
    QProcess *m_engine = nullptr;
    std::set<os::ProcessId> m_seen;
};

} // namespace lastcall::test
