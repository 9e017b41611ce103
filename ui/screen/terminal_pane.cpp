#include "ui/screen/terminal_pane.h"

#include "ui/screen/terminal_view.h"
#include "ui/style/panels.h"

#include <QStackedLayout>

#include <algorithm>

namespace lastcall::ui {

using control::TerminalClient;

TerminalPane::TerminalPane(OpenStack &stack)
    : LivePage(stack), m_faces(new QStackedLayout), m_view(new TerminalView), m_hint(new Label({}, Tone::Muted, 0.92)),
      m_title(paragraph()), m_explanation(paragraph({}, Tone::Muted)),
      m_edit(new Button(tr("Change its settings"), Glyph::Pencil)),
      m_paste(new Button(tr("Paste"), Glyph::Paste, Button::Look::IconOnly)),
      m_enlarge(new Button(tr("Enlarge the terminal"), Glyph::Enlarge, Button::Look::IconOnly)) {
    setLayout(m_faces);
    m_faces->addWidget(makeExplanationFace());
    m_faces->addWidget(makeTerminalFace());

    m_pause.setSingleShot(true);
    m_pause.setInterval(15);
    connect(&m_pause, &QTimer::timeout, this, [this] { m_client->setPaused(false); });
    // While an edge is dragged, the program is not made to redraw for every column.
    m_resizeDelay.setSingleShot(true);
    m_resizeDelay.setInterval(60);
    connect(&m_resizeDelay, &QTimer::timeout, this, [this] { m_client->resize(m_view->room()); });
    connect(m_view, &TerminalView::roomChanged, this, &TerminalPane::offerRoom);
    connect(m_view, &TerminalView::left, this, [this] {
        m_enlarge->setChecked(false);
        emit left();
    });
}

TerminalPane::~TerminalPane() {
    m_view->disconnect(this);
}

QWidget *TerminalPane::makeTerminalFace() {
    auto *copy = new Button(tr("Copy"), Glyph::Copy, Button::Look::IconOnly);
    const auto wire = [this](Button *button, const QKeySequence &keys, void (TerminalView::*act)()) {
        button->setToolTip(tr("%1 (%2)").arg(button->text(), keys.toString(QKeySequence::NativeText)));
        connect(button, &Button::clicked, m_view, act);
        connect(button, &Button::clicked, this, &TerminalPane::takeFocus);
    };
    wire(copy, TerminalView::copyKeys(), &TerminalView::copy);
    wire(m_paste, TerminalView::pasteKeys(), &TerminalView::paste);
    m_enlarge->setCheckable(true);
    connect(m_enlarge, &Button::toggled, this, &TerminalPane::enlarged);
    connect(m_enlarge, &Button::clicked, this, &TerminalPane::takeFocus);
    return boxed(column(
        {{row({m_view}, 0, {2, 0, 2, 2}), 1}, rule(), row({{m_hint, 1}, copy, m_paste, m_enlarge}, 2, {10, 3, 6, 4})},
        0));
}

QWidget *TerminalPane::makeExplanationFace() {
    m_title->setFont(scaledFont(font(), 1.15, true));
    m_title->setAlignment(Qt::AlignCenter);
    m_explanation->setAlignment(Qt::AlignCenter);
    connect(m_edit, &Button::clicked, this, &TerminalPane::editRequested);
    return boxed(column({{}, m_title, m_explanation, row({{}, m_edit, {}}), {}}, 10, {28, 8, 28, 8}));
}

void TerminalPane::showService(const QString &name) {
    if (std::exchange(m_service, name) == name)
        return;
    rest();
    refreshIfShown();
}

void TerminalPane::takeFocus() {
    if (m_view->isVisible())
        m_view->setFocus();
}

void TerminalPane::refresh() {
    const QList<control::ServiceStatus> &services = stack().snapshot().services;
    const auto service = std::ranges::find(services, m_service, &control::ServiceStatus::name);
    if (service == services.end()) {
        explain(tr("No service is selected"), tr("Select one to see its screen and type to it."));
    } else if (!m_problem.isEmpty()) {
        explain(tr("Could not reach the terminal"), m_problem);
    } else if (!service->terminal && service->pid != 0 && !m_view->isLive()) {
        explainPipes();
    } else if (!service->terminal && !m_hasScreen) {
        explain(tr("“%1” is not running").arg(m_service), tr("Its screen appears here when it starts."));
    } else {
        m_faces->setCurrentIndex(1);
        m_hint->setText(hint());
        m_paste->setEnabled(m_view->isLive());
        if (!m_client)
            attach();
    }
}

void TerminalPane::rest() {
    m_client.reset();
    m_pause.stop();
    m_resizeDelay.stop();
    m_problem.clear();
    m_hasScreen = false;
    m_view->setLive(false);
    m_view->restart();
    m_enlarge->setChecked(false);
}

void TerminalPane::explain(const QString &title, const QString &explanation, bool offersEdit) {
    m_title->setText(title);
    m_explanation->setText(explanation);
    m_edit->setVisible(offersEdit);
    m_enlarge->setChecked(false);
    m_faces->setCurrentIndex(0);
}

void TerminalPane::explainPipes() {
    explain(tr("“%1” has no terminal").arg(m_service),
            tr("To give it one, set Terminal to Always, or write “terminal: true” in the file. Tasks, services that "
               "wait for a line in their log, and stacks that a script started have none by default."),
            true);
}

QString TerminalPane::hint() const {
    if (!m_view->isLive())
        return m_hasScreen ? tr("“%1” has ended. This was its last screen.").arg(m_service) : QString();
    if (m_view->grid().size() != m_view->room() && !m_resizeDelay.isActive())
        return tr("It has another viewer's size until you type here.");
    return tr("Keys go to “%1”. %2 leaves.")
        .arg(m_service, TerminalView::leaveKeys().toString(QKeySequence::NativeText));
}

void TerminalPane::attach() {
    m_client = stack().viewTerminal(m_service, m_view->room());
    const TerminalClient *client = m_client.get();
    connect(m_view, &TerminalView::typed, client, [this](const QByteArray &keys) { m_client->type(keys); });
    connect(client, &TerminalClient::output, this, &TerminalPane::take);
    connect(client, &TerminalClient::resized, this, [this](screen::Size size) {
        m_view->setTerminalSize(size);
        refreshIfShown();
    });
    connect(client, &TerminalClient::restarted, this, [this] {
        m_view->restart();
        m_view->setLive(true);
        m_hasScreen = true;
        refreshIfShown();
    });
    connect(client, &TerminalClient::detached, this, [this] {
        m_view->setLive(false);
        refreshIfShown();
    });
    connect(client, &TerminalClient::failed, this, [this](const QString &problem) {
        m_problem = problem;
        refreshIfShown();
    });
}

void TerminalPane::take(const QByteArray &output) {
    // A short rest after each batch leaves the GUI thread free for input and painting.
    constexpr qsizetype batch = qsizetype{48} * 1024;
    m_view->feed(output);
    m_burst += output.size();
    if (m_burst < batch)
        return;
    m_burst = 0;
    m_client->setPaused(true);
    m_pause.start();
}

void TerminalPane::offerRoom() {
    if (m_client && m_client->isAttached())
        m_resizeDelay.start();
    else if (m_client)
        m_client->resize(m_view->room());
}

} // namespace lastcall::ui
