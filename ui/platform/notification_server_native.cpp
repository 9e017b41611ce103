#include "ui/platform/notification_server.h"

namespace lastcall::ui {

/// On Windows and macOS, notifications belong to the tray icon.
class NotificationServer::Platform {};

NotificationServer::NotificationServer() = default;

NotificationServer::~NotificationServer() = default;

void NotificationServer::post(const Notification &notification) {
    notification.undelivered();
}

} // namespace lastcall::ui
