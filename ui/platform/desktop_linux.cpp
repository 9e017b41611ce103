#include "ui/platform/desktop.h"

#include "ui/platform/login_file_posix.h"

#include <QFile>
#include <QGuiApplication>
#include <QRegularExpression>
#include <QStandardPaths>

namespace lastcall::ui {
namespace {

constexpr auto tokenVariable = "XDG_ACTIVATION_TOKEN";

QString autostartEntry() {
    return QStandardPaths::writableLocation(QStandardPaths::GenericConfigLocation) + "/autostart/lastcall.desktop";
}

/// An Exec line is unescaped twice: as a string, and then as a command.
QString execArgument(QString text) {
    text.replace(QRegularExpression(R"((["`$\\]))"), R"(\\1)");
    return '"' + text.replace('\\', R"(\\)").replace('\n', R"(\n)").replace('%', "%%") + '"';
}

} // namespace

QString settingsFolder() {
    return QStandardPaths::writableLocation(QStandardPaths::GenericConfigLocation) + "/lastcall";
}

QString dataFolder() {
    return QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation) + "/lastcall";
}

bool hasLoginItem() {
    QFile entry(autostartEntry());
    // The desktop's own settings turn an entry off without removing it.
    const QRegularExpression off("^(Hidden=true|X-GNOME-Autostart-enabled=false)", QRegularExpression::MultilineOption);
    return entry.open(QIODevice::ReadOnly) && !QString::fromUtf8(entry.readAll()).contains(off);
}

std::optional<QString> setLoginItem(bool wanted) {
    // Inside an AppImage, the program's own path is gone by the next login.
    const QString program = QCoreApplication::applicationFilePath().startsWith(qEnvironmentVariable("APPDIR", "\n"))
                                ? qEnvironmentVariable("APPIMAGE", QCoreApplication::applicationFilePath())
                                : QCoreApplication::applicationFilePath();
    const QString entry = "[Desktop Entry]\nType=Application\nName=Lastcall\nIcon=lastcall\nExec=%1 --background\n";
    return placeLoginFile(autostartEntry(), entry.arg(execArgument(program)), wanted);
}

QString takeActivationToken() {
    QString token = qEnvironmentVariable(tokenVariable);
    qunsetenv(tokenVariable);
    return token;
}

void withActivationToken(const QString &token, const std::function<void()> &activate) {
    if (!token.isEmpty())
        qputenv(tokenVariable, token.toLocal8Bit());
    activate();
    qunsetenv(tokenVariable);
}

bool quitRequestEndsSession() {
    // Only an X11 session manager announces the end in this way, and Qt has an id only if it is connected to one.
    return !qGuiApp->sessionId().isEmpty();
}

std::chrono::milliseconds sessionEndAllowance() {
    // XSMP names no limit. Plasma waits 10 s, and others leave it to systemd, which waits 5 s.
    return std::chrono::seconds(qEnvironmentVariable("XDG_CURRENT_DESKTOP").contains("KDE") ? 10 : 5);
}

} // namespace lastcall::ui
