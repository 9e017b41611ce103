#pragma once

#include <QProcess>
#include <QTemporaryDir>

namespace lastcall::test::formats {

struct Outcome {
    int status = -1;
    QString out;
    QString error;
};

/// A project folder with a space and an accent in its name, in a scratch home, for Lastcall and for other tools.
class Workspace {
public:
    Workspace();

    QString home() const { return m_home.path(); }
    QString path(const QString &name = {}) const;
    /// What begins with "#!" becomes a program.
    void write(const QString &name, const QByteArray &bytes) const;
    QString read(const QString &name) const;

    void start(QProcess &process, const QString &program, const QStringList &arguments) const;
    Outcome run(const QString &program, const QStringList &arguments) const;
    Outcome lastcall(const QStringList &arguments) const;

private:
    QTemporaryDir m_home;
};

} // namespace lastcall::test::formats
