#include "ui/platform/desktop.h"

#include <QCoreApplication>
#include <QDir>
#include <QProcess>
#include <QSettings>
#include <QStandardPaths>

namespace lastcall::ui {
namespace {

constexpr auto runKey = R"(HKEY_CURRENT_USER\Software\Microsoft\Windows\CurrentVersion\Run)";
constexpr auto runValue = "Lastcall";

} // namespace

QString settingsFolder() {
    const QString fallback = QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation);
    return QDir::fromNativeSeparators(qEnvironmentVariable("LOCALAPPDATA", fallback)) + "/Lastcall";
}

QString dataFolder() {
    return settingsFolder();
}

bool hasLoginItem() {
    return QSettings(runKey, QSettings::NativeFormat).contains(runValue);
}

std::optional<QString> setLoginItem(bool wanted) {
    QSettings run(runKey, QSettings::NativeFormat);
    if (wanted)
        run.setValue(runValue,
                     '"' + QDir::toNativeSeparators(QCoreApplication::applicationFilePath()) + "\" --background");
    else
        run.remove(runValue);
    run.sync();
    if (run.status() != QSettings::NoError)
        return QCoreApplication::translate("Desktop", "Cannot change the registry key %1.").arg(runKey);
    return {};
}

/// Explorer gives its programs the user's whole environment.
QString loginShell() {
    return {};
}

void startEnvironmentProbe(QProcess &process, const QString &shell, const QByteArray &marker) {
    process.start(shell, {"-l", "-i", "-c", QString("echo %1; env -0; echo %1").arg(QString::fromLatin1(marker))});
}

void abandonEnvironmentProbe(QProcess &process) {
    process.kill();
}

std::chrono::milliseconds sessionEndAllowance() {
    return std::chrono::seconds(5);
}

} // namespace lastcall::ui
