#pragma once

#include "ui/model/workspace.h"
#include "ui/platform/menu_markup.h"
#include "ui/services/service_actions.h"

#include <QHash>
#include <QMenu>

namespace lastcall::ui {

/// The tray icon's menu. It is rebuilt only when stacks, groups or services come and go, and otherwise changed in
/// place, so it can stay open while states change.
class TrayMenu : public QMenu {
    Q_OBJECT

public:
    explicit TrayMenu(Workspace &workspace);

    void setMarkup(MenuMarkup markup);

signals:
    void windowRequested();
    /// With no service, the stack's page as a whole.
    void logsRequested(lastcall::ui::OpenStack *stack, const QString &service);
    void terminalRequested(lastcall::ui::OpenStack *stack, const QString &service);
    void hooksRequested(lastcall::ui::OpenStack *stack);
    void addRequested();
    void openRequested();
    void quitRequested();

private:
    struct Caption {
        QString name;
        QString state;
        Mark mark;
    };

    QStringList structure() const;
    void refresh();
    void rebuild();
    void refreshPrompts();
    void findPorts();
    void addStack(QMenu &menu, OpenStack &stack);
    /// Its Start and Stop go in the menu itself, so that each takes one click.
    void addGroup(QMenu &menu, OpenStack &stack, const QString &name);
    void addService(QMenu &menu, OpenStack &stack, qsizetype index);
    /// `subject` gives the services that the action is for, as they are when it is called.
    void offer(QMenu &menu, OpenStack &stack, const ServiceAction &action, const std::function<ServiceList()> &subject);
    void keepLabelled(QAction *action, const std::function<Caption()> &caption);

    Workspace &m_workspace;
    MenuMarkup m_markup = MenuMarkup::Qt;
    QStringList m_structure;
    QList<std::function<void()>> m_updates;
    QAction *m_belowPrompts = nullptr;
    QHash<QString, QAction *> m_prompts; ///< The entries of services that wait for input, by stack and service.
};

} // namespace lastcall::ui
