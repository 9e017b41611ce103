#include "ui/services/services_page.h"

#include "ui/edit/editing.h"
#include "ui/logs/log_pane.h"
#include "ui/model/service_wording.h"
#include "ui/model/wording.h"
#include "ui/rows/row_view.h"
#include "ui/screen/terminal_pane.h"
#include "ui/services/usage_sampler.h"
#include "ui/views/marks.h"

#include <QDateTime>
#include <QDesktopServices>
#include <QMenu>
#include <QShortcut>
#include <QSplitter>
#include <QStackedLayout>

#include <algorithm>

namespace lastcall::ui {
namespace {

constexpr Qt::Alignment figures = Qt::AlignTrailing | Qt::AlignTop;

} // namespace

ServicesPage::ServicesPage(OpenStack &stack)
    : LivePage(stack), m_table(new RowView(tr("Services"), {{tr("Service"), 0, Qt::AlignTop},
                                                            {tr("PID"), 8, figures},
                                                            {tr("Uptime"), 9, figures},
                                                            {tr("Restarts"), 8, figures},
                                                            {tr("CPU"), 7, figures},
                                                            {tr("Memory"), 9, figures},
                                                            {tr("Last exit"), 12, Qt::AlignTop}})),
      m_logs(new LogPane(stack.paths())), m_terminal(new TerminalPane(stack)),
      m_outputs(new Tabs({tr("Log"), tr("Terminal")})), m_splitter(new QSplitter),
      m_sampler(new UsageSampler(stack, this)) {
    m_splitter->addWidget(new Card(column({makeToolbar(), rule(), row({m_table}, 0, {5, 0, 5, 5})}, 0)));
    m_splitter->addWidget(makeOutputCard());
    m_splitter->setChildrenCollapsible(false);
    m_splitter->setHandleWidth(12);
    m_splitter->setStyleSheet("QSplitter::handle { image: none; }");
    m_splitter->setOrientation(Qt::Vertical);
    m_splitter->setSizes({1000, 1000});
    setLayout(column({m_splitter}));

    connect(m_sampler, &UsageSampler::sampled, this, &ServicesPage::refresh);
    connect(m_sampler, &UsageSampler::sampled, &stack, &OpenStack::findPorts);
    connect(m_table, &RowView::linkClicked, this, [](const QString &link) { QDesktopServices::openUrl(QUrl(link)); });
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
    for (const ServiceAction &action : serviceActions()) {
        auto *button = new Button(action.label, action.glyph,
                                  action.glyph == Glyph::Link ? Button::Look::IconOnly : Button::Look::Quiet);
        connect(button, &Button::clicked, this, [this, action] { action.performOn(stack(), m_table->selectedKey()); });
        toolbar->addWidget(button);
        m_actions.append({action, button});
    }
    auto *add = new Button(tr("Add a service to this stack"), Glyph::Plus, Button::Look::IconOnly);
    m_edit = new Button(tr("Edit the service"), Glyph::Pencil, Button::Look::IconOnly);
    m_remove = new Button(tr("Remove the service"), Glyph::Bin, Button::Look::IconOnly);
    m_edit->setKeys(QKeySequence(tr("Ctrl+E")));
    m_remove->setKeys(QKeySequence::Delete);
    connect(add, &Button::clicked, this, [this] { editEntry(this, stack(), EntryKind::Service, {}); });
    connect(m_edit, &Button::clicked, this, [this] { editEntry(this, stack(), EntryKind::Service, selectedEntry()); });
    connect(m_remove, &Button::clicked, this,
            [this] { removeEntry(this, stack(), EntryKind::Service, selectedEntry()); });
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

Row ServicesPage::rowFor(const control::ServiceStatus &service) const {
    const Mark mark = markOf(service);
    const std::optional<Usage> usage = m_sampler->usageUnder(service.keeperPid);
    const auto figure = [](bool known, const QString &text) {
        return known ? Cell{.text = text} : Cell{.text = QString(QChar(0x2013)), .tone = Tone::Muted};
    };
    const std::chrono::milliseconds uptime(QDateTime::currentMSecsSinceEpoch() - service.startedAt);
    const double megabytes = static_cast<double>(usage.value_or(Usage()).residentBytes) / 1e6;
    const QString exit = ServiceWording::shortEnding(service);
    const QUrl link = service.keeperPid != 0 ? webAddressOf(service) : QUrl();
    QStringList note{ServiceWording::stateInFull(service)};
    if (!service.ports.isEmpty() && service.portNumbers() != QStringList{QString::number(link.port())})
        note.append(ServiceWording::ports(service));
    return {
        service.name,
        {{.text = service.name,
          .note = note.join(u" · "),
          .noteTone = mark.tone,
          .mark = mark,
          .strong = true,
          .link = link.toString()},
         figure(service.pid != 0, QString::number(service.pid)),
         figure(service.startedAt != 0, Wording::uptime(uptime)),
         {.text = locale().toString(service.restarts), .tone = service.restarts > 0 ? Tone::Busy : Tone::Muted},
         figure(usage && usage->cpuPercent, tr("%L1 %").arg(usage.value_or(Usage()).cpuPercent.value_or(0), 0, 'f', 0)),
         figure(usage.has_value(), megabytes < 1000 ? tr("%L1 MB").arg(megabytes, 0, 'f', megabytes < 10 ? 1 : 0)
                                                    : tr("%L1 GB").arg(megabytes / 1000, 0, 'f', 1)),
         {.text = exit.isEmpty() ? QString(QChar(0x2013)) : exit,
          .tone = isInTrouble(service) ? Tone::Bad : Tone::Muted,
          .tip = Wording::sentence(ServiceWording::ending(service))}}};
}

void ServicesPage::refresh() {
    const control::Snapshot &snapshot = stack().snapshot();
    m_sampler->setActive(stack().client().isConnected());
    QList<Row> rows;
    QStringList sources;
    for (const control::ServiceStatus &service : snapshot.services) {
        rows.append(rowFor(service));
        sources.append(service.name);
    }
    for (const control::PlannedStep &step : snapshot.plan)
        if (step.kind != hooks::StepKind::Service)
            sources.append(step.name);
    m_logs->setSources(sources);
    m_table->setRows(rows);
    refreshButtons();
}

void ServicesPage::rest() {
    m_sampler->setActive(false);
}

void ServicesPage::refreshButtons() {
    for (const auto &[action, button] : std::as_const(m_actions))
        button->setEnabled(action.appliesTo(stack(), m_table->selectedKey()));
    m_edit->setEnabled(!selectedEntry().isEmpty());
    m_remove->setEnabled(m_edit->isEnabled());
}

QString ServicesPage::selectedEntry() const {
    if (const std::optional<config::Stack> &onDisk = stack().file().loaded().stack)
        for (const config::Service &service : onDisk->services)
            if (service.name == m_table->selectedKey())
                return service.declared;
    return {};
}

void ServicesPage::showContextMenu(const QPoint &where) {
    if (m_table->selectedKey().isEmpty())
        return;
    auto *menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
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
    const bool beside =
        width() >= table + m_splitter->handleWidth() + m_splitter->widget(1)->minimumSizeHint().width() + 20;
    if (beside == (m_splitter->orientation() == Qt::Horizontal))
        return;
    m_splitter->setOrientation(beside ? Qt::Horizontal : Qt::Vertical);
    m_splitter->setSizes(beside ? QList{width() * 56 / 100, width() * 44 / 100} : QList{height() / 2, height() / 2});
    // Side by side, the two would set a minimum width above the one at which they are stacked again.
    setMinimumWidth(table);
}

} // namespace lastcall::ui
