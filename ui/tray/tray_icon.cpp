#include "ui/tray/tray_icon.h"

#include "ui/model/wording.h"
#include "ui/platform/tray_host.h"
#include "ui/tray/bell.h"
#include "ui/tray/crash_notices.h"

#include <QGuiApplication>
#include <QPointer>

namespace lastcall::ui {

TrayIcon::TrayIcon(Workspace &workspace) : m_workspace(workspace), m_menu(workspace) {
    setContextMenu(&m_menu);
    m_markup = TrayHost::markupOf(m_menu);
    m_menu.setMarkup(m_markup);
    connect(&workspace, &Workspace::changed, this, &TrayIcon::refresh);
    connect(&workspace, &Workspace::stackAdded, this, &TrayIcon::follow);
    connect(&workspace, &Workspace::complained, this, [this](const QString &text) { notify(tr("Lastcall"), text); });
    connect(this, &QSystemTrayIcon::activated, &m_menu, [this](ActivationReason reason) {
        // On macOS every click opens the menu.
        if (reason == Trigger && QGuiApplication::platformName() != "cocoa")
            emit m_menu.windowRequested();
    });
    connect(this, &QSystemTrayIcon::messageClicked, &m_menu, [this] {
        if (m_messageClicked)
            m_messageClicked({});
    });
    for (OpenStack *stack : workspace.stacks())
        follow(stack);
    refresh();
    show();
}

TrayIcon::~TrayIcon() {
    hide();
}

void TrayIcon::follow(OpenStack *stack) {
    connect(new CrashNotices(*stack), &CrashNotices::notice, this,
            [this, stack](const QString &service, const QString &title, const QString &text) {
                notify(title, text, stack, service);
            });
    connect(stack, &OpenStack::launchFailed, this,
            [this, stack](const QString &text) { notify(tr("Could not start %1").arg(stack->name()), text, stack); });
}

void TrayIcon::notify(const QString &title, const QString &text, OpenStack *stack, const QString &service) {
    const QString shortText = text.left(300);
    const auto clicked = [this, subject = QPointer(stack), service](const QString &token) {
        emit notificationClicked(subject, service, token);
    };
    const auto showThroughQt = [this, title, shortText, clicked] {
        // Where Qt serves the icon over D-Bus, it would only try the same server again.
        if (m_markup != MenuMarkup::Qt)
            return;
        m_messageClicked = clicked;
        showMessage(title, shortText, Warning);
    };
    m_notifications.post({title, shortText, clicked, showThroughQt});
}

void TrayIcon::refresh() {
    if (const Health health = m_workspace.health(); std::exchange(m_health, health) != health)
        setIcon(bellIcon(health));
    // Qt decides from the first line whether a tooltip is HTML, so no name of the user's goes in that line.
    QStringList lines{tr("Lastcall")};
    for (const OpenStack *stack : m_workspace.stacks())
        if (stack->isActive() || stack->couldNotLaunch())
            lines.append(tr("%1: %2").arg(stack->name(), Wording::summary(*stack)));
    if (lines.size() == 1)
        lines.append(tr("Nothing is running"));
    if (toolTip() != lines.join('\n'))
        setToolTip(lines.join('\n'));
}

} // namespace lastcall::ui
