#include "ui/screen/screen_view.h"

#include "ui/screen/accessible_screen.h"
#include "ui/style/labels.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QPainter>
#include <QScrollBar>

#include <algorithm>

namespace lastcall::ui {
namespace {

constexpr int screenMargin = 8;

} // namespace

ScreenView::ScreenView() : m_painter(fixedFont()) {
    exposeScreenViews();
    setFrameShape(QFrame::NoFrame);
    setLayoutDirection(Qt::LeftToRight);
    // A bar that came and went would resize the terminal.
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOn);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    followChange();
}

void ScreenView::feed(const QByteArray &output) {
    m_emulator->feed(output);
    m_highlights.link = {};
    followChange();
}

void ScreenView::setTerminalSize(screen::Size size) {
    m_emulator->resize(size);
    followChange();
}

void ScreenView::restart() {
    m_emulator = std::make_unique<Emulator>(grid().size());
    m_edition = -1;
    followChange();
}

void ScreenView::setLive(bool live) {
    if (std::exchange(m_live, live) != live)
        viewport()->update();
}

void ScreenView::followChange() {
    QScrollBar *bar = verticalScrollBar();
    const bool renumbered = std::exchange(m_edition, grid().edition()) != grid().edition();
    const bool atEnd = renumbered || bar->value() == bar->maximum();
    const qint64 shown = firstShownLine();
    if (renumbered)
        m_highlights = {};
    const int rows = room().rows;
    qint64 last = grid().topLine();
    if (grid().size().rows > rows)
        last = std::max(last, std::max(writtenRange(grid()).end.line, m_emulator->cursor().line) + 1 - rows);
    m_firstLine = grid().firstLine();
    bar->setPageStep(rows);
    bar->setRange(0, static_cast<int>(last - m_firstLine));
    bar->setValue(atEnd ? bar->maximum() : static_cast<int>(shown - m_firstLine));
    viewport()->update();
}

void ScreenView::scrollToEnd() {
    verticalScrollBar()->setValue(verticalScrollBar()->maximum());
}

qint64 ScreenView::firstShownLine() const {
    return m_firstLine + verticalScrollBar()->value();
}

screen::Size ScreenView::room() const {
    const QSize cell = m_painter.cellSize();
    return screen::Size{(viewport()->width() - screenMargin) / cell.width(),
                        (viewport()->height() - screenMargin) / cell.height()}
        .bounded();
}

QRect ScreenView::boxOf(ScreenPoint point) const {
    const QSize cell = m_painter.cellSize();
    const auto below = static_cast<int>(point.line - firstShownLine());
    return {QPoint(screenMargin + point.column * cell.width(), screenMargin + below * cell.height()), cell};
}

ScreenPoint ScreenView::pointAt(QPoint position) const {
    const QSize cell = m_painter.cellSize();
    const int below = std::clamp((position.y() - screenMargin) / cell.height(), 0, room().rows - 1);
    return {std::min(firstShownLine() + below, grid().endLine() - 1),
            std::clamp((position.x() - screenMargin) / cell.width(), 0, grid().size().columns - 1)};
}

QString ScreenView::text() const {
    return textIn(grid(), writtenRange(grid()));
}

QString ScreenView::selectedText() const {
    return m_highlights.selection.isEmpty() ? QString() : textIn(grid(), m_highlights.selection);
}

void ScreenView::selectAll() {
    select(writtenRange(grid()));
}

void ScreenView::copy() {
    QGuiApplication::clipboard()->setText(m_highlights.selection.isEmpty() ? text() : selectedText());
}

void ScreenView::select(const ScreenRange &range) {
    if (std::exchange(m_highlights.selection, range) != range)
        viewport()->update();
}

void ScreenView::underline(const ScreenRange &link) {
    if (std::exchange(m_highlights.link, link) != link)
        viewport()->update();
}

void ScreenView::setComposition(const QString &text) {
    m_composition = text;
    viewport()->update();
}

QSize ScreenView::minimumSizeHint() const {
    return {m_painter.cellSize().width() * 30, m_painter.cellSize().height() * 4 + screenMargin};
}

void ScreenView::paintEvent(QPaintEvent * /*event*/) {
    // However fast the output comes, a screen reader then hears of it no more often than the eye sees it.
    announceScreen(*this);
    QPainter painter(viewport());
    painter.setLayoutDirection(Qt::LeftToRight);
    const qint64 end = std::min(firstShownLine() + room().rows, grid().endLine());
    for (qint64 number = firstShownLine(); number < end; ++number)
        m_painter.paintLine(painter, boxOf({number, 0}).topLeft(), grid(), number, m_highlights, palette());
    if (!m_live || caret().line >= end)
        return;
    if (!m_composition.isEmpty())
        m_painter.paintComposition(painter, boxOf(caret()).topLeft(), m_composition, palette());
    else if (m_emulator->showsCursor())
        m_painter.paintCursor(painter, boxOf(caret()).topLeft(), *m_emulator, hasFocus(), palette());
}

void ScreenView::resizeEvent(QResizeEvent * /*event*/) {
    followChange();
    emit roomChanged();
}

} // namespace lastcall::ui
