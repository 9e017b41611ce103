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

void SessionWatcher::setProgress(const QString & /*text*/) {}

void SessionWatcher::release() {}

} // namespace lastcall::session
