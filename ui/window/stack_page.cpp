#include "ui/window/stack_page.h"

#include "ui/history/history_page.h"
#include "ui/hooks/plan_page.h"
#include "ui/hooks/progress_page.h"
#include "ui/model/rehearsal.h"
#include "ui/model/wording.h"
#include "ui/model/workspace.h"
#include "ui/services/services_page.h"
#include "ui/style/panels.h"
#include "ui/window/stack_banners.h"

#include <QDesktopServices>
#include <QEvent>
#include <QFileInfo>
#include <QMenu>
#include <QShortcut>
#include <QStackedLayout>
#include <QUrl>

namespace lastcall::ui {

StackPage::StackPage(Workspace &workspace, OpenStack &stack)
    : LivePage(stack), m_workspace(workspace), m_name(new Label({}, Tone::Normal, 1.7, true)),
      m_summary(new Label({}, Tone::Muted)), m_start(new Button(tr("Start all"), Glyph::Play)),
      m_stop(new Button(tr("Stop all"), Glyph::Square)), m_banners(new StackBanners(stack)),
      m_tabs(new Tabs({tr("Services"), tr("Hooks"), tr("History")})), m_services(new ServicesPage(stack)),
      m_hookFaces(new QStackedLayout) {
    auto *more = new Button(tr("More for this stack"), Glyph::More, Button::Look::IconOnly);
    more->setMenu(makeMenu());
    m_start->setKeys(QKeySequence(tr("Ctrl+R")));
    m_stop->setKeys(QKeySequence(tr("Ctrl+.")));
    m_tabs->setAccessibleName(tr("Views of the stack"));
    auto *progress = new ProgressPage(stack);
    QWidget *hooks = boxed(m_hookFaces);
    m_hookFaces->addWidget(new PlanPage(stack));
    m_hookFaces->addWidget(progress);
    auto *pages = new QStackedLayout;
    setLayout(column({row({{column({m_name, m_summary}, 1), 1}, m_start, m_stop, more}), m_banners, m_tabs, {pages, 1}},
                     12, {20, 16, 20, 18}));
    pages->addWidget(m_services);
    pages->addWidget(hooks);
    pages->addWidget(new HistoryPage(stack));

    connect(m_tabs, &Tabs::currentChanged, pages, &QStackedLayout::setCurrentIndex);
    for (int at = 0; at < m_tabs->count(); ++at)
        new QShortcut(QKeySequence(tr("Ctrl+%1").arg(at + 1)), this, this, [this, at] { m_tabs->setCurrentIndex(at); });
    connect(m_start, &Button::clicked, this, [this] {
        if (m_hookFaces->currentIndex() == 1)
            showTab(Tab::Services);
        this->stack().start();
    });
    connect(m_stop, &Button::clicked, this, [&stack] { stack.shutDown(); });
    connect(progress, &ProgressPage::dismissed, this, [this] { showProgress(false); });
    connect(&stack, &OpenStack::shutdownBegan, this, [this] { showProgress(true); });
    connect(&stack, &OpenStack::ended, this, [this] {
        if (this->stack().shutdown().value_or(store::Report()).trigger == rehearsalTrigger && !m_workspace.isLeaving())
            showTab(Tab::History);
    });
    showProgress(stack.isShuttingDown());
}

QMenu *StackPage::makeMenu() {
    auto *menu = new QMenu(this);
    QAction *autostart = menu->addAction(tr("Start with Lastcall"), this,
                                         [this](bool on) { m_workspace.setStartsWithLastcall(stack(), on); });
    autostart->setCheckable(true);
    menu->addSeparator();
    QAction *rehearse = menu->addAction(glyphIcon(Glyph::Clock), tr("Rehearse shutdown…"), this,
                                        [this] { offerRehearsal(this, stack()); });
    menu->addAction(glyphIcon(Glyph::Restart), tr("Reload the file"), &stack(), &OpenStack::reload);
    const auto offerFolder = [&](const QString &title, Glyph glyph, const QString &folder) {
        return menu->addAction(glyphIcon(glyph), title, this,
                               [folder] { QDesktopServices::openUrl(QUrl::fromLocalFile(folder)); });
    };
    offerFolder(tr("Show the project's folder"), Glyph::Folder, QFileInfo(stack().paths().file()).path());
    QAction *logs = offerFolder(tr("Show the log files"), Glyph::Lines, stack().paths().logFolder());
    menu->addSeparator();
    QAction *forget = menu->addAction(glyphIcon(Glyph::Close), tr("Take off the list"));
    connect(
        forget, &QAction::triggered, &stack(), [&workspace = m_workspace, gone = &stack()] { workspace.forget(gone); },
        Qt::QueuedConnection);
    connect(menu, &QMenu::aboutToShow, this, [=, this] {
        autostart->setChecked(m_workspace.startsWithLastcall(stack()));
        rehearse->setEnabled(stack().client().isConnected() && stack().canStart());
        logs->setEnabled(QFileInfo::exists(stack().paths().logFolder()));
        forget->setEnabled(!stack().isActive());
    });
    return menu;
}

StackPage::Tab StackPage::tab() const {
    return static_cast<Tab>(m_tabs->currentIndex());
}

void StackPage::showTab(Tab tab) {
    m_tabs->setCurrentIndex(static_cast<int>(tab));
}

void StackPage::showService(const QString &name) {
    showTab(Tab::Services);
    m_services->showService(name);
}

void StackPage::showTerminal(const QString &service) {
    showTab(Tab::Services);
    m_services->showTerminal(service);
}

void StackPage::showProgress(bool shown) {
    m_hookFaces->setCurrentIndex(shown ? 1 : 0);
    if (shown)
        showTab(Tab::Hooks);
}

bool StackPage::event(QEvent *event) {
    // The user may be coming back from an editor, in which they changed a file that is not watched.
    if (event->type() == QEvent::Show || event->type() == QEvent::WindowActivate)
        stack().checkFile();
    return LivePage::event(event);
}

void StackPage::refresh() {
    const control::Snapshot &snapshot = stack().snapshot();
    m_name->setText(snapshot.name);
    QStringList facts{Wording::summary(stack()), Wording::path(stack().paths().file())};
    if (stack().isActive() && !stack().isOurs())
        facts.insert(1, tr("Started elsewhere"));
    m_summary->setText(facts.join("  ·  "));
    m_start->setEnabled(stack().canStartAll());
    m_start->setLook(stack().isActive() ? Button::Look::Plain : Button::Look::Primary);
    m_stop->setEnabled(stack().isActive() && !stack().isShuttingDown());
    m_banners->refresh();
    if (!stack().shutdown())
        showProgress(false);
}

} // namespace lastcall::ui
