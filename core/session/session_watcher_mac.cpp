#include "core/session/session_watcher.h"

#include <QTimer>

namespace lastcall::session {

// macOS announces logout only to applications, so it is the tray that hears of it and ends its stacks.
class SessionWatcher::Platform {};

SessionWatcher::SessionWatcher(Options /*options*/, QObject *parent) : QObject(parent) {}

SessionWatcher::~SessionWatcher() = default;

void SessionWatcher::start() {
    QTimer::singleShot(0, this, &SessionWatcher::settled);
}

QList<Protection> SessionWatcher::protections() const {
    return {};
}

std::optional<SystemLimit> SessionWatcher::limit() const {
    return expectedLimit({});
}

std::optional<SystemLimit> SessionWatcher::limitAfterSigterm() const {
    return std::nullopt;
}

bool SessionWatcher::isLoggingOut() const {
    return false;
}

void SessionWatcher::setWanted(std::chrono::milliseconds /*wanted*/) {}

void SessionWatcher::setProgress(const QString & /*text*/) {}

void SessionWatcher::release() {}

// What the tray allows its stacks when macOS asks it to quit.
std::optional<SystemLimit> expectedLimit(std::chrono::milliseconds /*wanted*/) {
    return SystemLimit{std::chrono::seconds(20), "macos-logout"};
}

} // namespace lastcall::session
