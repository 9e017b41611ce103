#include "ui/platform/desktop.h"

#include <QCoreApplication>
#include <QDir>
#include <QProcess>
#include <QRegularExpression>
#include <QSettings>
#include <QStandardPaths>

#include <windows.h>

namespace lastcall::ui {
namespace {

constexpr auto runKey = R"(HKEY_CURRENT_USER\Software\Microsoft\Windows\CurrentVersion\Run)";
constexpr auto runValue = "Lastcall";

#ifdef __MINGW32__
/// MinGW frees a thread's variables before it runs their destructors, and the one for Qt's compiled patterns then
/// crashes as that thread ends. So patterns are not compiled. Qt reads the variable only once, and it is then
/// restored so that services do not inherit it.
void interpretPatterns() {
    constexpr auto name = "QT_ENABLE_REGEXP_JIT";
    const QByteArray earlier = qgetenv(name);
    qputenv(name, "0");
    QRegularExpression(".").optimize();
    qputenv(name, earlier); // On Windows, an empty value removes the variable.
}
Q_CONSTRUCTOR_FUNCTION(interpretPatterns)
#endif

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

/// Windows has no tokens. A process that may take the focus passes that right on with a call.
QString takeActivationToken() {
    AllowSetForegroundWindow(ASFW_ANY);
    return {};
}

void withActivationToken(const QString & /*token*/, const std::function<void()> &activate) {
    activate();
}

/// The end of the session has messages of its own: see listenToSession(). This request is from a plain `taskkill`.
bool quitRequestEndsSession() {
    return false;
}

std::chrono::milliseconds sessionEndAllowance() {
    return std::chrono::seconds(5);
}

} // namespace lastcall::ui
