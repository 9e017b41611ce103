#include "ui/platform/desktop.h"

#include "ui/platform/login_file_posix.h"

#include <QCoreApplication>
#include <QDir>

#include <objc/message.h>
#include <objc/runtime.h>

#include <cstdint>

namespace lastcall::ui {
namespace {

QString launchAgent() {
    return QDir::homePath() + "/Library/LaunchAgents/lastcall.tray.plist";
}

/// Calls an Objective-C method that returns an object. A null `receiver` gives null.
template <typename... Arguments>
void *callMethod(void *receiver, const char *selector, Arguments... arguments) {
    const auto send = reinterpret_cast<void *(*)(void *, SEL, Arguments...)>(objc_msgSend);
    return send(receiver, sel_registerName(selector), arguments...);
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
    // Without a ProcessType, launchd throttles the agent and the services that it starts.
    const QString plist = R"(<?xml version="1.0" encoding="UTF-8"?>
<plist version="1.0"><dict>
<key>Label</key><string>lastcall.tray</string>
<key>ProgramArguments</key><array><string>%1</string><string>--background</string></array>
<key>RunAtLoad</key><true/>
<key>AbandonProcessGroup</key><true/>
<key>ProcessType</key><string>Interactive</string>
</dict></plist>
)";
    return placeLoginFile(launchAgent(), plist.arg(QCoreApplication::applicationFilePath().toHtmlEscaped()), wanted);
}

QString takeActivationToken() {
    return {};
}

void withActivationToken(const QString & /*token*/, const std::function<void()> &activate) {
    activate();
}

/// At logout, restart and power-off the Apple event that asks to quit gives a reason. From the Dock it gives none.
bool quitRequestEndsSession() {
    constexpr std::uint32_t quitReason = 0x7768793f; // kAEQuitReason, 'why?'
    void *events = callMethod(objc_getClass("NSAppleEventManager"), "sharedAppleEventManager");
    void *event = callMethod(events, "currentAppleEvent");
    return callMethod(event, "attributeDescriptorForKeyword:", quitReason) != nullptr ||
           callMethod(event, "paramDescriptorForKeyword:", quitReason) != nullptr;
}

std::chrono::milliseconds sessionEndAllowance() {
    return std::chrono::seconds(20); // What launchd allows.
}

} // namespace lastcall::ui
