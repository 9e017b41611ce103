#pragma once

#include "ui/tray/tray_menu.h"

#include <QPointer>
#include <QSystemTrayIcon>

namespace lastcall::ui {

/// The icon in the tray, with its tooltip, its menu and its notifications. Create it only once TrayHost has a tray.
class TrayIcon : public QSystemTrayIcon {
    Q_OBJECT

public:
    /// `exported` is as for TrayMenu.
    TrayIcon(Workspace &workspace, bool exported);
    ~TrayIcon() override;

    TrayMenu &menu() { return m_menu; }

private:
    void refresh();
    void follow(OpenStack *stack);
    /// A click on the notification leads to the stack and the service, or else to the window.
    void notify(const QString &title, const QString &text, OpenStack *stack = nullptr, const QString &service = {});

    Workspace &m_workspace;
    bool m_exported;
    TrayMenu m_menu;
    std::optional<Health> m_health;
    QPointer<OpenStack> m_noticeStack;
    QString m_noticeService;
};

} // namespace lastcall::ui
