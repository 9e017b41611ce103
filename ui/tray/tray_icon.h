#pragma once

#include "ui/platform/notification_server.h"
#include "ui/tray/tray_menu.h"

#include <QSystemTrayIcon>

namespace lastcall::ui {

/// The icon in the tray, with its tooltip, its menu and its notifications. Create it only once TrayHost has a tray.
class TrayIcon : public QSystemTrayIcon {
    Q_OBJECT

public:
    explicit TrayIcon(Workspace &workspace);
    ~TrayIcon() override;

    TrayMenu &menu() { return m_menu; }

signals:
    /// `stack` is null if the notification was about none, or about one that has since been removed.
    void notificationClicked(lastcall::ui::OpenStack *stack, const QString &service, const QString &activationToken);

private:
    void refresh();
    void follow(OpenStack *stack);
    void notify(const QString &title, const QString &text, OpenStack *stack = nullptr, const QString &service = {});

    Workspace &m_workspace;
    TrayMenu m_menu;
    MenuMarkup m_markup = MenuMarkup::Qt;
    NotificationServer m_notifications;
    std::optional<Health> m_health;
    std::function<void(const QString &token)> m_messageClicked; ///< For the last message that Qt itself showed.
};

} // namespace lastcall::ui
