#include "core/session/session_watcher.h"

#include "core/hooks/session_window_win.h"

#include <QTimer>

#include <optional>

namespace lastcall::session {
namespace {

/// The window gives an hour where Windows sets no limit.
std::optional<SystemLimit> logoffLimit(std::chrono::milliseconds allowed) {
    return allowed < std::chrono::hours(1) ? std::optional(SystemLimit{allowed, "forced-logoff"}) : std::nullopt;
}

} // namespace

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
    const auto pass = [this](const QString &trigger, const std::optional<SystemLimit> &limit) {
        QMetaObject::invokeMethod(
            this, [this, trigger, limit] { emit ending(trigger, limit); }, Qt::QueuedConnection);
    };
    const auto passEnding = [pass](const std::string &trigger, std::chrono::milliseconds allowed) {
        pass(QString::fromStdString(trigger), logoffLimit(allowed));
    };
    m_platform->window.emplace(m_platform->options.application.toStdString(),
                               hooks::SessionWindow::Callbacks{
                                   .ending = passEnding, .closeRequested = [pass] { pass("close", std::nullopt); }});
    QTimer::singleShot(0, this, &SessionWatcher::protectionsChanged);
    QTimer::singleShot(0, this, &SessionWatcher::settled);
}

QList<Protection> SessionWatcher::protections() const {
    const bool active = m_platform->window && m_platform->window->handle() != nullptr;
    return {{"windows-session", active,
             active ? "Logoff, restart and power-off wait for the shutdown" : "There is no desktop to listen on"}};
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

void SessionWatcher::setProgress(const QString &text) {
    if (m_platform->window)
        m_platform->window->setReason(text.toStdString());
}

void SessionWatcher::release() {
    if (m_platform->window)
        m_platform->window->release();
}

// Windows waits for as long as the user does, unless the end is forced.
std::optional<SystemLimit> expectedLimit(std::chrono::milliseconds /*wanted*/) {
    return std::nullopt;
}

} // namespace lastcall::session
