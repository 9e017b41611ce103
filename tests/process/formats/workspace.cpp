#include "tests/process/formats/workspace.h"

#include "tests/support/suite.h"

#include <QTest>

namespace lastcall::test::formats {

Workspace::Workspace() {
    QDir().mkpath(path());
}

QString Workspace::path(const QString &name) const {
    return QDir::cleanPath(m_home.filePath("my café/" + name));
}

void Workspace::write(const QString &name, const QByteArray &bytes) const {
    QDir().mkpath(QFileInfo(path(name)).path());
    QFile file(path(name));
    QVERIFY(file.open(QIODevice::WriteOnly));
    QCOMPARE(file.write(bytes), bytes.size());
    if (bytes.startsWith("#!"))
        QVERIFY(file.setPermissions(file.permissions() | QFile::ExeOwner));
}

QString Workspace::read(const QString &name) const {
    QFile file(QDir(path()).filePath(name));
    return file.open(QIODevice::ReadOnly) ? QString::fromUtf8(file.readAll()) : QString();
}

void Workspace::start(QProcess &process, const QString &program, const QStringList &arguments) const {
    QProcessEnvironment environment;
    for (const char *name : {"HOME", "XDG_RUNTIME_DIR", "TMPDIR"})
        environment.insert(name, home());
    for (const char *name : {"DBUS_SESSION_BUS_ADDRESS", "DBUS_SYSTEM_BUS_ADDRESS"})
        environment.insert(name, "unix:path=/nonexistent");
    for (const char *name : {"ASAN_OPTIONS", "LSAN_OPTIONS", "UBSAN_OPTIONS"})
        environment.insert(name, qEnvironmentVariable(name));
    environment.insert("PATH", "/usr/bin:/bin");
    environment.insert("LC_ALL", "C.UTF-8");
    process.setProcessEnvironment(environment);
    process.setWorkingDirectory(path());
    process.start(program, arguments);
}

Outcome Workspace::run(const QString &program, const QStringList &arguments) const {
    QProcess process;
    start(process, program, arguments);
    if (!process.waitForFinished(120'000) || process.exitStatus() != QProcess::NormalExit)
        return {-1, {}, program + ": " + process.errorString()};
    return {process.exitCode(), process.readAllStandardOutput(), process.readAllStandardError()};
}

Outcome Workspace::lastcall(const QStringList &arguments) const {
    return run(productProgram("lastcall"), arguments);
}

} // namespace lastcall::test::formats
