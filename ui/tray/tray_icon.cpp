#include "ui/tray/tray_icon.h"

#include "ui/model/wording.h"
#include "ui/tray/crash_notices.h"

#include <QGuiApplication>

namespace lastcall::ui {

TrayIcon::TrayIcon(Workspace &workspace, bool exported)
    : m_workspace(workspace), m_exported(exported), m_menu(workspace, exported) {
    setContextMenu(&m_menu);
    connect(&workspace, &Workspace::changed, this, &TrayIcon::refresh);
    connect(&workspace, &Workspace::stackAdded, this, &TrayIcon::follow);
    connect(&workspace, &Workspace::complained, this, [this](const QString &text) { notify(tr("Lastcall"), text); });
    connect(this, &QSystemTrayIcon::activated, &m_menu, [this](ActivationReason reason) {
        // On macOS every click opens the menu.
        if (reason == Trigger && QGuiApplication::platformName() != "cocoa")
            emit m_menu.windowRequested();
    });
    connect(this, &QSystemTrayIcon::messageClicked, &m_menu, [this] {
        if (m_noticeStack)
            emit m_menu.logsRequested(m_noticeStack, m_noticeService);
        else
            emit m_menu.windowRequested();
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
    m_noticeStack = stack;
    m_noticeService = service;
    // A notification server takes the body, though not the title, for markup.
    showMessage(title, m_exported ? text.left(300).toHtmlEscaped() : text.left(300), Warning);
}

void TrayIcon::refresh() {
    if (const Health health = m_workspace.health(); std::exchange(m_health, health) != health)
        setIcon(trayIcon(health));
    // Qt looks for markup in the first line alone, so no name goes there.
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
