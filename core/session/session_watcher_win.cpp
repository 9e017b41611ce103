#include "core/session/session_watcher.h"

#include "core/hooks/session_window_win.h"

#include <QTimer>

#include <optional>

namespace lastcall::session {

// Children need no shelter here: the window raises this process's shutdown level above theirs.
class SessionWatcher::Platform {
public:
    Options options;
    std::optional<hooks::SessionWindow> window;
};

SessionWatcher::SessionWatcher(Options options, QObject *parent)
    : QObject(parent), m_platform(std::make_unique<Platform>()) {
    m_platform->options = std::move(options);
}

SessionWatcher::~SessionWatcher() = default;

void SessionWatcher::start() {
    const auto pass = [this](const std::string &trigger, std::chrono::milliseconds allowed) {
        QMetaObject::invokeMethod(
            this, [this, name = QString::fromStdString(trigger), allowed] { emit ending(name, allowed); },
            Qt::QueuedConnection);
    };
    const auto wanted = m_platform->options.wanted;
    m_platform->window.emplace(
        m_platform->options.application.toStdString(),
        hooks::SessionWindow::Callbacks{.ending = pass, .closeRequested = [pass, wanted] { pass("close", wanted); }});
    QTimer::singleShot(0, this, &SessionWatcher::protectionsChanged);
    QTimer::singleShot(0, this, &SessionWatcher::settled);
}

QList<Protection> SessionWatcher::protections() const {
    const bool active = m_platform->window && m_platform->window->handle() != nullptr;
    return {{"windows-session", active,
             active ? "Logoff, restart and power-off wait for the shutdown" : "There is no desktop to listen on"}};
}

void SessionWatcher::setProgress(const QString &text) {
    if (m_platform->window)
        m_platform->window->setReason(text.toStdString());
}

void SessionWatcher::release() {
    if (m_platform->window)
        m_platform->window->release();
}

} // namespace lastcall::session
