#include "ui/window/main_window.h"

#include "ui/edit/editing.h"
#include "ui/model/wording.h"
#include "ui/model/workspace.h"
#include "ui/platform/desktop.h"
#include "ui/rows/row_view.h"
#include "ui/style/panels.h"
#include "ui/views/marks.h"
#include "ui/window/language_menu.h"
#include "ui/window/proposal_dialog.h"
#include "ui/window/welcome_page.h"

#include <QActionGroup>
#include <QApplication>
#include <QCheckBox>
#include <QFileDialog>
#include <QMenu>
#include <QMimeData>
#include <QPainter>
#include <QScreen>
#include <QtEvents>

#include <algorithm>

namespace lastcall::ui {
namespace {

class Sidebar : public QWidget {
protected:
    void paintEvent(QPaintEvent * /*event*/) override {
        QPainter painter(this);
        painter.fillRect(rect(), palette().color(QPalette::Window).darker(isDark(palette()) ? 118 : 103));
        painter.fillRect(isRightToLeft() ? 0 : width() - 1, 0, 1, height(), lineColor(palette()));
    }
};

QStringList droppedPaths(const QMimeData &data) {
    QStringList paths;
    for (const QUrl &url : data.urls())
        if (url.isLocalFile())
            paths.append(url.toLocalFile());
    return paths;
}

} // namespace

MainWindow::MainWindow(Workspace &workspace)
    : m_workspace(workspace), m_list(new RowView(tr("Stacks"), {{}})), m_complaints(new Banner),
      m_content(column({}, 0)) {
    // Under GNOME on Wayland Qt draws the title bar itself, and leaves it blank unless a title is set.
    setWindowTitle(QGuiApplication::applicationDisplayName());
    setAcceptDrops(true);
    const QList<QAction *> choices = makeChoices();
    m_sidebar = makeSidebar(choices);
    auto *openFile = new Button(tr("Open a stack file…"), Glyph::File, Button::Look::Quiet);
    connect(openFile, &Button::clicked, this, &MainWindow::openStackFile);
    m_welcome = new WelcomePage(choices, boxed(row({openFile, makeLoginBox()}, 24)));
    m_content->addWidget(boxed(row({m_complaints}, 0, {20, 14, 20, 0})));
    m_content->addWidget(m_welcome);
    setLayout(row({m_sidebar, {m_content, 1}}, 0));
    if (!restoreGeometry(workspace.preferences().values().geometry)) {
        const QSize wanted(fontMetrics().horizontalAdvance('0') * 172, fontMetrics().lineSpacing() * 48);
        resize(wanted.boundedTo(screen()->availableSize() * 0.94));
    }

    connect(m_complaints->addButton(tr("Dismiss"), Glyph::Close, Button::Look::IconOnly), &Button::clicked, &workspace,
            &Workspace::dismissComplaints);
    connect(m_list, &RowView::selectedKeyChanged, this, [this] {
        for (OpenStack *stack : m_workspace.stacks())
            if (stack->paths().file() == m_list->selectedKey() && !(m_page && &m_page->stack() == stack)) {
                showStack(*stack);
                m_workspace.moveOn();
            }
    });
    connect(&workspace, &Workspace::changed, this, [this] {
        if (isVisible())
            refresh();
    });
    connect(&workspace, &Workspace::stackOpened, this, [this](OpenStack *stack) {
        StackPage &page = showStack(*stack);
        if (!stack->isShuttingDown())
            page.showTab(StackPage::Tab::Services);
    });
    connect(&workspace, &Workspace::stackRemoved, this, [this](const OpenStack *stack) {
        if (m_page && &m_page->stack() == stack)
            dropPage();
    });
    refresh();
}

MainWindow::~MainWindow() {
    hide();
}

QList<QAction *> MainWindow::makeChoices() {
    const auto choice = [this](Glyph glyph, const QString &title, const QString &explanation, const QKeySequence &keys,
                               const std::function<void()> &act) {
        QAction *action = addAction(glyphIcon(glyph, Tone::Accent), title, keys, this, act);
        action->setStatusTip(explanation);
        return action;
    };
    return {choice(Glyph::Plus, tr("Add a service"),
                   tr("Any command that you keep running: a dev server, a database, a tunnel."), QKeySequence::New,
                   [this] { addService(); }),
            choice(Glyph::Folder, tr("Open a project"),
                   tr("Choose its folder. Lastcall finds what it runs, or reads its stack file."), QKeySequence::Open,
                   [this] { openProject(); }),
            choice(Glyph::Play, tr("Try the demo"), tr("Start a small pretend shop, and watch it shut down in order."),
                   {}, [this] { m_workspace.openDemo(); })};
}

QWidget *MainWindow::makeSidebar(const QList<QAction *> &choices) {
    auto *logo = new QLabel;
    logo->setPixmap(applicationIcon().pixmap(QSize(28, 28), devicePixelRatioF()));
    auto *settings = new Button(tr("Settings and more"), Glyph::Sliders, Button::Look::IconOnly);
    settings->setMenu(makeMenu(choices.last()));
    const auto entry = [](QAction *action, Glyph glyph) {
        auto *button = new Button(action->text(), glyph, Button::Look::Quiet);
        button->alignToStart();
        button->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
        connect(button, &Button::clicked, action, &QAction::trigger);
        return button;
    };
    auto *sidebar = new Sidebar;
    sidebar->setLayout(
        column({row({logo, {new Label("Lastcall", Tone::Normal, 1.2, true), 1}, settings}, 8, {6, 8, 0, 12}),
                {m_list, 1},
                entry(choices.at(0), Glyph::Plus),
                entry(choices.at(1), Glyph::Folder),
                row({makeLoginBox()}, 0, {11, 8, 0, 6})},
               2, {8, 8, 9, 10}));
    sidebar->setFixedWidth(std::max(fontMetrics().horizontalAdvance('0') * 27, sidebar->minimumSizeHint().width()));
    return sidebar;
}

QMenu *MainWindow::makeMenu(QAction *demo) {
    auto *menu = new QMenu(this);
    auto *looks = new QActionGroup(menu);
    const QList<std::pair<Appearance, QString>> appearances{{Appearance::System, tr("The system's colours")},
                                                            {Appearance::Light, tr("Light")},
                                                            {Appearance::Dark, tr("Dark")}};
    for (const auto &[appearance, title] : appearances) {
        QAction *look = looks->addAction(menu->addAction(title, this, [this, chosen = appearance] {
            m_workspace.preferences().change([chosen](Preferences::Values &values) { values.appearance = chosen; });
            applyAppearance(chosen);
        }));
        look->setCheckable(true);
        look->setChecked(appearance == m_workspace.preferences().values().appearance);
    }
    menu->addSeparator();
    menu->addAction(addAction(glyphIcon(Glyph::File), tr("Open a stack file…"), QKeySequence(tr("Ctrl+Shift+O")), this,
                              &MainWindow::openStackFile));
    menu->addAction(demo);
    menu->addSeparator();
    addLanguageEntries(*menu, m_workspace.preferences());
    menu->addAction(tr("Lastcall %1").arg(QCoreApplication::applicationVersion()))->setEnabled(false);
    menu->addAction(addAction(tr("Close the window"), QKeySequence(tr("Ctrl+W")), this, &QWidget::close));
    QAction *quit =
        addAction(glyphIcon(Glyph::Power), tr("Quit"), QKeySequence(tr("Ctrl+Q")), this, &MainWindow::quitRequested);
    quit->setMenuRole(QAction::QuitRole);
    menu->addAction(quit);
    return menu;
}

QCheckBox *MainWindow::makeLoginBox() {
    auto *box = new QCheckBox(tr("Start at login"));
    box->setChecked(hasLoginItem());
    connect(box, &QCheckBox::clicked, &m_workspace, &Workspace::setStartsAtLogin);
    connect(&m_workspace, &Workspace::loginItemChanged, box, [box] { box->setChecked(hasLoginItem()); });
    return box;
}

void MainWindow::present(const QString &activationToken) {
    withActivationToken(activationToken, [this] {
        setWindowState(windowState() & ~Qt::WindowMinimized);
        show();
        raise();
        activateWindow();
    });
}

StackPage &MainWindow::showStack(OpenStack &stack) {
    if (!m_page || &m_page->stack() != &stack) {
        const StackPage::Tab tab = m_page ? m_page->tab() : StackPage::Tab::Services;
        dropPage();
        m_page = new StackPage(m_workspace, stack);
        if (!stack.isShuttingDown())
            m_page->showTab(tab);
        m_welcome->hide();
        m_content->addWidget(m_page);
        m_page->show();
        refresh();
    }
    return *m_page;
}

void MainWindow::dropPage() {
    delete std::exchange(m_page, nullptr);
}

void MainWindow::refresh() {
    const QList<OpenStack *> &stacks = m_workspace.stacks();
    QList<Row> rows;
    for (const OpenStack *stack : stacks)
        rows.append({stack->paths().file(),
                     {{.text = m_workspace.labelOf(*stack),
                       .note = Wording::summary(*stack),
                       .mark = markOf(stack->health()),
                       .strong = true,
                       .tip = Wording::path(stack->paths().file()) + '\n' + Wording::summary(*stack)}}});
    m_list->setRows(rows);
    m_sidebar->setVisible(!stacks.isEmpty());
    m_welcome->setVisible(stacks.isEmpty());
    m_complaints->present({Glyph::Alert, Tone::Busy}, m_workspace.complaints().join('\n'));
    m_complaints->parentWidget()->setHidden(m_workspace.complaints().isEmpty());

    // While the app quits, the window moves on to whichever stack is still shutting down.
    const auto busy = std::ranges::find_if(stacks, &OpenStack::isShuttingDown);
    if (m_workspace.isLeaving() && busy != stacks.end() && !(m_page && m_page->stack().isShuttingDown()))
        showStack(**busy);
    else if (!m_page && !stacks.isEmpty())
        showStack(*stacks.first());
    if (m_page)
        m_list->selectKey(m_page->stack().paths().file());
}

void MainWindow::addService() {
    m_workspace.moveOn();
    addPersonalService(this, m_workspace);
}

QFileDialog *MainWindow::makeOpenDialog(const QString &title) {
    auto *dialog = new QFileDialog(this, title, QDir::homePath());
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    connect(dialog, &QFileDialog::fileSelected, &m_workspace, &Workspace::open, Qt::QueuedConnection);
    return dialog;
}

void MainWindow::openProject() {
    QFileDialog *dialog = makeOpenDialog(tr("Open a project"));
    dialog->setFileMode(QFileDialog::Directory);
    dialog->open();
}

void MainWindow::openStackFile() {
    QFileDialog *dialog = makeOpenDialog(tr("Open a stack file"));
    dialog->setFileMode(QFileDialog::ExistingFile);
    dialog->setNameFilters({tr("Stacks (%1)").arg("*.yaml *.yml Procfile* *.conf"), tr("All files (*)")});
    dialog->open();
}

void MainWindow::proposeFor(const QString &folder) {
    const auto offersIt = [&](const ProposalDialog *dialog) {
        return dialog->isVisible() && dialog->folder() == folder;
    };
    if (!m_workspace.isLeaving() && std::ranges::none_of(findChildren<ProposalDialog *>(), offersIt))
        (new ProposalDialog(m_workspace, folder, this))->open();
}

void MainWindow::closeDialogs() {
    for (QMenu *menu : findChildren<QMenu *>())
        menu->close();
    for (QDialog *dialog : findChildren<QDialog *>())
        dialog->reject();
}

void MainWindow::closeEvent(QCloseEvent *event) {
    event->ignore();
    emit closeRequested();
}

void MainWindow::showEvent(QShowEvent * /*event*/) {
    refresh();
}

void MainWindow::hideEvent(QHideEvent * /*event*/) {
    m_workspace.preferences().change([this](Preferences::Values &values) { values.geometry = saveGeometry(); });
}

void MainWindow::dragEnterEvent(QDragEnterEvent *event) {
    event->setDropAction(Qt::CopyAction);
    event->setAccepted(!droppedPaths(*event->mimeData()).isEmpty());
}

void MainWindow::dropEvent(QDropEvent *event) {
    event->setDropAction(Qt::CopyAction);
    event->accept();
    m_workspace.openAll(droppedPaths(*event->mimeData()), false);
}

} // namespace lastcall::ui
