#include "ui/tray/tray_menu.h"

#include "ui/model/service_wording.h"
#include "ui/model/wording.h"
#include "ui/platform/desktop.h"
#include "ui/services/service_group.h"
#include "ui/views/marks.h"

namespace lastcall::ui {
namespace {

QIcon menuIcon(Glyph glyph, Tone tone = Tone::Normal) {
    return glyphIcon(glyph, tone == Tone::Normal || tone == Tone::Muted ? Tone::Neutral : tone);
}

} // namespace

TrayMenu::TrayMenu(Workspace &workspace) : m_workspace(workspace) {
    setAccessibleName(tr("Lastcall"));
    connect(&workspace, &Workspace::changed, this, &TrayMenu::refresh);
    connect(&workspace, &Workspace::loginItemChanged, this, &TrayMenu::rebuild, Qt::QueuedConnection);
    // The workspace tells of a change a moment late, and a menu must not open with entries that no longer apply.
    connect(this, &QMenu::aboutToShow, this, &TrayMenu::refresh);
    connect(this, &QMenu::aboutToShow, this, &TrayMenu::findPorts);
    rebuild();
}

void TrayMenu::findPorts() {
    for (OpenStack *stack : m_workspace.stacks())
        stack->findPorts();
}

void TrayMenu::setMarkup(MenuMarkup markup) {
    if (std::exchange(m_markup, markup) != markup)
        rebuild();
}

QStringList TrayMenu::structure() const {
    QStringList names;
    for (const OpenStack *stack : m_workspace.stacks()) {
        names.append('\n' + stack->paths().file());
        for (const ServiceGroup &group : groupsOf(*stack))
            names.append(group.name + "\ngroup");
        for (const control::ServiceStatus &service : stack->snapshot().services)
            names.append(service.schedule.isEmpty() ? service.name : service.name + "\nscheduled");
    }
    return names;
}

void TrayMenu::refresh() {
    if (structure() != m_structure) {
        rebuild();
        return;
    }
    for (const auto &update : std::as_const(m_updates))
        update();
    refreshPrompts();
}

/// A service's own entry opens a menu, so one that waits for input gets a second entry, which a click acts on.
void TrayMenu::refreshPrompts() {
    constexpr qsizetype mostPrompts = 5;
    QHash<QString, QAction *> stale = std::exchange(m_prompts, {});
    for (OpenStack *stack : m_workspace.stacks()) {
        for (const control::ServiceStatus &service : stack->snapshot().services) {
            if (!awaitsInput(service) || m_prompts.size() == mostPrompts)
                continue;
            const QString key = stack->paths().file() + '\n' + service.name;
            QAction *&entry = m_prompts[key] = stale.take(key);
            if (!entry) {
                entry = new QAction(menuIcon(Glyph::Prompt, Tone::Busy), {}, this);
                connect(entry, &QAction::triggered, stack,
                        [this, stack, name = service.name] { emit terminalRequested(stack, name); });
                insertAction(m_belowPrompts, entry);
            }
            const bool alone = m_workspace.stacks().size() == 1;
            const QString text = alone ? tr("Answer “%1”").arg(service.name)
                                       : tr("Answer “%1” in %2").arg(service.name, m_workspace.labelOf(*stack));
            entry->setText(literalLabel(text, m_markup));
        }
    }
    for (QAction *entry : std::as_const(stale)) {
        removeAction(entry);
        entry->deleteLater();
    }
}

void TrayMenu::rebuild() {
    m_structure = structure();
    m_updates.clear();
    m_prompts.clear();
    clear();
    for (QMenu *submenu : findChildren<QMenu *>(Qt::FindDirectChildrenOnly))
        submenu->deleteLater();

    addAction(tr("Open Lastcall"), this, &TrayMenu::windowRequested);
    m_belowPrompts = addSeparator();
    for (OpenStack *stack : m_workspace.stacks()) {
        const bool alone = m_workspace.stacks().size() == 1;
        QMenu *menu = alone ? this : addMenu(QString());
        QAction *title =
            alone ? addAction({}, stack, [this, stack] { emit logsRequested(stack, {}); }) : menu->menuAction();
        keepLabelled(title, [this, stack] {
            return Caption{m_workspace.labelOf(*stack), Wording::summary(*stack), markOf(stack->health())};
        });
        addStack(*menu, *stack);
    }
    addSeparator();
    addAction(menuIcon(Glyph::Plus), tr("Add a service…"), this, &TrayMenu::addRequested);
    addAction(menuIcon(Glyph::Folder), tr("Open a project…"), this, &TrayMenu::openRequested);
    QAction *login = addAction(tr("Start at login"), &m_workspace, &Workspace::setStartsAtLogin);
    login->setCheckable(true);
    login->setChecked(hasLoginItem());
    addSeparator();
    addAction(menuIcon(Glyph::Power), tr("Quit"), this, &TrayMenu::quitRequested);
    refresh();
}

void TrayMenu::addStack(QMenu &menu, OpenStack &stack) {
    QAction *start = menu.addAction(menuIcon(Glyph::Play), tr("Start all"), &stack, [&stack] { stack.start(); });
    QAction *stop = menu.addAction(menuIcon(Glyph::Square), tr("Stop all"), &stack, [&stack] { stack.shutDown(); });
    menu.addAction(menuIcon(Glyph::Hook), tr("Hook status"), &stack, [this, &stack] { emit hooksRequested(&stack); });
    menu.addSeparator();
    m_updates.append([start, stop, &stack] {
        start->setEnabled(stack.canStartAll());
        stop->setEnabled(stack.isActive() && !stack.isShuttingDown());
    });

    // More than this would not fit on a small screen.
    constexpr qsizetype mostInAMenu = 20;
    constexpr qsizetype mostGroupsInPlace = 4;
    if (const QList<ServiceGroup> groups = groupsOf(stack); !groups.isEmpty()) {
        QMenu &place = groups.size() > mostGroupsInPlace ? *menu.addMenu(tr("Groups")) : menu;
        for (const ServiceGroup &group : groups)
            addGroup(place, stack, group.name);
        menu.addSeparator();
    }
    const QList<control::ServiceStatus> &services = stack.snapshot().services;
    QMenu *part = &menu;
    for (qsizetype index = 0; index < services.size(); ++index) {
        if (services.size() > mostInAMenu && index % mostInAMenu == 0) {
            const QString &last = services.at(std::min(index + mostInAMenu, services.size()) - 1).name;
            part = menu.addMenu(literalLabel(tr("%1 to %2").arg(services.at(index).name, last), m_markup));
        }
        addService(*part, stack, index);
    }
}

void TrayMenu::addGroup(QMenu &menu, OpenStack &stack, const QString &name) {
    for (ServiceAction &action : groupActions().first(2)) {
        action.label = literalLabel(action.labelForName.arg(name), m_markup);
        offer(menu, stack, action, [&stack, name] { return groupNamed(stack, name).members; });
    }
}

void TrayMenu::addService(QMenu &menu, OpenStack &stack, qsizetype index) {
    const QString name = stack.snapshot().services.at(index).name;
    QMenu *submenu = menu.addMenu(QString());
    // Some desktops say only that a submenu opens.
    connect(submenu, &QMenu::aboutToShow, &stack, &OpenStack::findPorts);
    keepLabelled(submenu->menuAction(), [&stack, index] {
        const control::ServiceStatus &service = stack.snapshot().services.at(index);
        const bool waiting = service.state == control::ServiceState::Waiting || awaitsInput(service);
        const QString state = waiting ? ServiceWording::stateInFull(service) : ServiceWording::state(service);
        const QString ports = ServiceWording::ports(service);
        return Caption{service.name, ports.isEmpty() ? state : tr("%1, %2").arg(state, ports), markOf(service)};
    });
    const auto subject = [&stack, name] { return serviceNamed(stack, name); };
    for (const ServiceAction &action : actionsOf(stack.snapshot().services.at(index)))
        offer(*submenu, stack, action, subject);
    offer(*submenu, stack, forceQuitAction(), subject);
    submenu->addSeparator();
    submenu->addAction(menuIcon(Glyph::Lines), tr("Logs"), &stack,
                       [this, &stack, name] { emit logsRequested(&stack, name); });
    submenu->addAction(menuIcon(Glyph::Prompt), tr("Terminal"), &stack,
                       [this, &stack, name] { emit terminalRequested(&stack, name); });
    offer(*submenu, stack, browseAction(), subject);
}

void TrayMenu::offer(QMenu &menu, OpenStack &stack, const ServiceAction &action,
                     const std::function<ServiceList()> &subject) {
    QAction *item = menu.addAction(menuIcon(action.glyph), action.label, &stack,
                                   [action, &stack, subject] { action.performOn(stack, subject()); });
    m_updates.append([item, action, &stack, subject] { item->setEnabled(action.appliesTo(stack, subject())); });
}

void TrayMenu::keepLabelled(QAction *action, const std::function<Caption()> &caption) {
    // Setting an icon sends it to the desktop, so it is set only when it differs.
    m_updates.append([this, action, caption, shown = std::make_shared<Mark>()] {
        const Caption now = caption();
        constexpr qsizetype longestState = 60;
        const QString state = now.state.size() > longestState ? now.state.left(longestState - 1) + u'…' : now.state;
        action->setText(literalLabel(tr("%1 — %2").arg(now.name, state), m_markup));
        if (std::exchange(*shown, now.mark) != now.mark)
            action->setIcon(menuIcon(now.mark.glyph, now.mark.tone));
    });
}

} // namespace lastcall::ui
