#include "ui/services/services_page.h"

#include "ui/logs/log_pane.h"
#include "ui/screen/terminal_pane.h"
#include "ui/services/service_table.h"

#include <QMenu>
#include <QShortcut>
#include <QSplitter>
#include <QStackedLayout>

#include <algorithm>

namespace lastcall::ui {

ServicesPage::ServicesPage(OpenStack &stack)
    : LivePage(stack), m_table(new ServiceTable(stack)), m_logs(new LogPane(stack.paths())),
      m_terminal(new TerminalPane(stack)), m_outputs(new Tabs({tr("Log"), tr("Terminal")})), m_splitter(new QSplitter) {
    m_splitter->addWidget(new Card(column({makeToolbar(), rule(), row({m_table}, 0, {5, 0, 5, 5})}, 0)));
    m_splitter->addWidget(makeOutputCard());
    m_splitter->setChildrenCollapsible(false);
    m_splitter->setHandleWidth(12);
    m_splitter->setStyleSheet("QSplitter::handle { image: none; }");
    m_splitter->setOrientation(Qt::Vertical);
    m_splitter->setSizes({1000, 1000});
    setLayout(column({m_splitter}));

    connect(m_table, &RowView::selectedKeyChanged, this, [this] {
        m_logs->showSource(m_table->selectedKey());
        m_terminal->showService(m_table->selectedKey());
        refreshButtons();
    });
    connect(m_logs, &LogPane::sourceChosen, this, &ServicesPage::showService);
    connect(m_table, &RowView::clicked, this, &ServicesPage::answerPrompt);
    connect(m_table, &RowView::doubleClicked, m_edit, &Button::click);
    m_table->setContextMenuPolicy(Qt::CustomContextMenu);
    connect(m_table, &RowView::customContextMenuRequested, this, &ServicesPage::showContextMenu);
}

QLayout *ServicesPage::makeToolbar() {
    QBoxLayout *toolbar = row({}, 2, {6, 6, 6, 6});
    for (const ServiceAction &action : {browseAction(), forceQuitAction()}) {
        auto *button = new Button(action.label, action.glyph, Button::Look::Quiet);
        connect(button, &Button::clicked, this,
                [this, action] { action.performOn(stack(), serviceNamed(stack(), m_table->selectedKey())); });
        toolbar->addWidget(button);
        m_actions.append({action, button});
    }
    auto *add = new Button(tr("Add a service to this stack"), Glyph::Plus, Button::Look::IconOnly);
    m_edit = new Button(tr("Edit the service"), Glyph::Pencil, Button::Look::IconOnly);
    m_remove = new Button(tr("Remove the service"), Glyph::Bin, Button::Look::IconOnly);
    m_edit->setKeys(QKeySequence(tr("Ctrl+E")));
    m_remove->setKeys(QKeySequence::Delete);
    connect(add, &Button::clicked, this, [this] { editEntry(this, stack(), EntryKind::Service, {}); });
    connect(m_edit, &Button::clicked, this, [this] { editEntry(this, stack(), selectedKind(), selectedEntry()); });
    connect(m_remove, &Button::clicked, this, [this] { removeEntry(this, stack(), selectedKind(), selectedEntry()); });
    toolbar->addStretch();
    toolbar->addLayout(row({add, m_edit, m_remove}, 2));
    return toolbar;
}

QWidget *ServicesPage::makeOutputCard() {
    auto *panes = new QStackedLayout;
    auto *card = new Card(column({row({m_outputs}, 0, {1, 0, 1, 0}), {panes, 1}}, 0));
    panes->addWidget(m_logs);
    panes->addWidget(m_terminal);
    // Its line continues the one below the table's toolbar.
    m_outputs->setMinimumHeight(m_splitter->widget(0)->layout()->itemAt(0)->sizeHint().height() + 1);
    m_outputs->setAccessibleName(tr("Log or terminal"));
    m_outputs->setTabToolTip(LogTab, tr("Ctrl+L"));
    m_outputs->setTabToolTip(TerminalTab, tr("Ctrl+T"));
    connect(m_outputs, &Tabs::currentChanged, panes, &QStackedLayout::setCurrentIndex);
    connect(m_outputs, &Tabs::tabBarClicked, m_terminal, &TerminalPane::takeFocus, Qt::QueuedConnection);
    new QShortcut(QKeySequence(tr("Ctrl+L")), this, this, [this] { m_outputs->setCurrentIndex(LogTab); });
    new QShortcut(QKeySequence(tr("Ctrl+T")), this, this, [this] { showTerminal(m_table->selectedKey()); });
    connect(m_terminal, &TerminalPane::editRequested, m_edit, &Button::click);
    connect(m_terminal, &TerminalPane::enlarged, m_splitter->widget(0), &QWidget::setHidden);
    connect(m_terminal, &TerminalPane::left, m_table, [this] { m_table->setFocus(Qt::TabFocusReason); });
    return card;
}

void ServicesPage::showService(const QString &name) {
    m_outputs->setCurrentIndex(LogTab);
    m_table->selectKey(name);
    m_logs->showSource(name);
}

void ServicesPage::showTerminal(const QString &name) {
    m_table->selectKey(name);
    m_outputs->setCurrentIndex(TerminalTab);
    m_terminal->takeFocus();
}

void ServicesPage::answerPrompt() {
    const QList<control::ServiceStatus> &services = stack().snapshot().services;
    const auto service = std::ranges::find(services, m_table->selectedKey(), &control::ServiceStatus::name);
    if (service != services.end() && awaitsInput(*service))
        showTerminal(service->name);
}

void ServicesPage::refresh() {
    const control::Snapshot &snapshot = stack().snapshot();
    QList<LogSource> sources;
    for (const ServiceGroup &group : groupsOf(stack())) {
        sources.append({group.name, {}});
        for (const control::ServiceStatus &member : group.members)
            sources.last().logs.append(member.name);
    }
    for (const control::ServiceStatus &service : snapshot.services)
        sources.append({service.name, {service.name}});
    for (const control::PlannedStep &step : snapshot.plan)
        if (step.kind != hooks::StepKind::Service)
            sources.append({step.name, {step.name}});
    m_logs->setSources(sources);
    m_table->refresh();
    refreshButtons();
}

void ServicesPage::rest() {
    m_table->rest();
}

void ServicesPage::refreshButtons() {
    for (const auto &[action, button] : std::as_const(m_actions))
        button->setEnabled(action.appliesTo(stack(), serviceNamed(stack(), m_table->selectedKey())));
    const bool isGroup = selectedKind() == EntryKind::Group;
    m_edit->rename(isGroup ? tr("Edit the group") : tr("Edit the service"));
    m_remove->rename(isGroup ? tr("Remove the group") : tr("Remove the service"));
    m_edit->setEnabled(!selectedEntry().isEmpty());
    m_remove->setEnabled(m_edit->isEnabled());
}

EntryKind ServicesPage::selectedKind() const {
    const QList<config::Group> &groups = stack().file().resting().groups;
    const bool isGroup = std::ranges::find(groups, m_table->selectedKey(), &config::Group::name) != groups.end();
    return isGroup ? EntryKind::Group : EntryKind::Service;
}

QString ServicesPage::selectedEntry() const {
    if (selectedKind() == EntryKind::Group)
        return m_table->selectedKey();
    if (const std::optional<config::Stack> &onDisk = stack().file().loaded().stack)
        for (const config::Service &service : onDisk->services)
            if (service.name == m_table->selectedKey())
                return service.declared;
    return {};
}

void ServicesPage::showContextMenu(const QPoint &where) {
    const QString key = m_table->selectedKey();
    if (key.isEmpty())
        return;
    auto *menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    for (const ServiceAction &action : m_table->actionsOfRow(key)) {
        QAction *entry = menu->addAction(glyphIcon(action.glyph), action.label, this, [this, action, key] {
            action.performOn(stack(), m_table->servicesOfRow(key));
        });
        entry->setEnabled(action.appliesTo(stack(), m_table->servicesOfRow(key)));
    }
    const auto offer = [menu](Button *button, Glyph glyph) {
        menu->addAction(glyphIcon(glyph), button->text(), button, &Button::click)->setEnabled(button->isEnabled());
    };
    for (const auto &[action, button] : std::as_const(m_actions))
        offer(button, action.glyph);
    menu->addSeparator();
    offer(m_edit, Glyph::Pencil);
    offer(m_remove, Glyph::Bin);
    menu->popup(m_table->viewport()->mapToGlobal(where));
}

void ServicesPage::resizeEvent(QResizeEvent *event) {
    LivePage::resizeEvent(event);
    const int table = m_splitter->widget(0)->minimumSizeHint().width();
    const int spare = width() - table - m_splitter->handleWidth() - m_splitter->widget(1)->minimumSizeHint().width();
    // One above the other, each has the whole width; but in a low window neither would show more than a few lines.
    const bool low = height() < fontMetrics().lineSpacing() * 30;
    const bool beside = spare >= (low ? 0 : fontMetrics().horizontalAdvance('0') * 26);
    if (beside == (m_splitter->orientation() == Qt::Horizontal))
        return;
    m_splitter->setOrientation(beside ? Qt::Horizontal : Qt::Vertical);
    m_splitter->setSizes(beside ? QList{width() * 58 / 100, width() * 42 / 100} : QList{height() / 2, height() / 2});
    // Side by side, the two would set a minimum width above the one at which they are stacked again.
    setMinimumWidth(table);
}

} // namespace lastcall::ui
