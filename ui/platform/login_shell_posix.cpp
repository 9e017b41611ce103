#include "ui/platform/desktop.h"

#include <QFileInfo>
#include <QProcess>

#include <csignal>
#include <pwd.h>
#include <unistd.h>

namespace lastcall::ui {

QString loginShell() {
    // Having a terminal is not enough: under a desktop that was started from a text console, every program has that
    // console as its input. A program that was started from a terminal is also in the terminal's foreground.
    if (tcgetpgrp(STDIN_FILENO) == getpgrp() && qEnvironmentVariable("TERM") != "linux")
        return {};
    if (QString shell = qEnvironmentVariable("SHELL"); !shell.isEmpty())
        return shell;
    const passwd *user = getpwuid(getuid());
    return QString::fromLocal8Bit(user && *user->pw_shell != '\0' ? user->pw_shell : "/bin/sh");
}

void startEnvironmentProbe(QProcess &process, const QString &shell, const QByteArray &marker) {
    const QString script = QString("echo %1; /usr/bin/env -0; echo %1").arg(QString::fromLatin1(marker));
    const QString name = QFileInfo(shell).fileName();
    QStringList arguments{"-l", "-i", "-c", script};
    if (name == "bash") // As a login shell it skips .bashrc, which is where nvm and pyenv put themselves.
        arguments = {"-l", "-c", R"(exec "$0" -i -c "$1")", shell, script};
    else if (name.endsWith("csh")) // These take -l only by itself.
        arguments.removeFirst();
    // An interactive shell would take over the terminal, if it had one.
    process.setChildProcessModifier([] { setsid(); });
    process.start(shell, arguments);
}

void abandonEnvironmentProbe(QProcess &process) {
    if (process.processId() > 0)
        kill(-static_cast<pid_t>(process.processId()), SIGKILL);
}

} // namespace lastcall::ui
