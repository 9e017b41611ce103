#pragma once

#include <QString>

#include <functional>
#include <memory>

namespace lastcall::ui {

/// The desktop's notification server, on systems that have one apart from the tray. Qt can reach it too, but its
/// notifications cannot be clicked, and it reports a click on any program's notification as a click on ours.
class NotificationServer {
public:
    struct Notification {
        QString title;
        QString text;
        /// Gets the activation token of the click, if the desktop gives one: see takeActivationToken().
        std::function<void(const QString &token)> clicked;
        /// Called if there is no server, or it refuses.
        std::function<void()> undelivered;
    };

    NotificationServer();
    ~NotificationServer();

    void post(const Notification &notification);

private:
    class Platform;
    std::unique_ptr<Platform> m_platform;
};

} // namespace lastcall::ui
