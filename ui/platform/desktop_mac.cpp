#include "ui/platform/desktop.h"

#include "ui/platform/login_file_posix.h"

#include <QCoreApplication>
#include <QDir>

namespace lastcall::ui {
namespace {

QString launchAgent() {
    return QDir::homePath() + "/Library/LaunchAgents/lastcall.tray.plist";
}

} // namespace

QString settingsFolder() {
    return QDir::homePath() + "/Library/Application Support/Lastcall";
}

QString dataFolder() {
    return settingsFolder();
}

bool hasLoginItem() {
    return QFile::exists(launchAgent());
}

std::optional<QString> setLoginItem(bool wanted) {
    const QString plist = R"(<?xml version="1.0" encoding="UTF-8"?>
<plist version="1.0"><dict>
<key>Label</key><string>lastcall.tray</string>
<key>ProgramArguments</key><array><string>%1</string><string>--background</string></array>
<key>RunAtLoad</key><true/>
<key>AbandonProcessGroup</key><true/>
</dict></plist>
)";
    return placeLoginFile(launchAgent(), plist.arg(QCoreApplication::applicationFilePath().toHtmlEscaped()), wanted);
}

std::chrono::milliseconds sessionEndAllowance() {
    return std::chrono::seconds(20); // What launchd allows.
}

} // namespace lastcall::ui
