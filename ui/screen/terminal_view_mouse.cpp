#include "ui/screen/terminal_view.h"

#include "ui/style/labels.h"

#include <QApplication>
#include <QClipboard>
#include <QDesktopServices>
#include <QMenu>
#include <QScrollBar>
#include <QToolTip>
#include <QtEvents>

#include <algorithm>

namespace lastcall::ui {

/// Shift keeps the mouse for selecting.
bool TerminalView::reportsMouse(const QInputEvent &event) const {
    return isLive() && emulator().wantsMouse() && !event.modifiers().testFlag(Qt::ShiftModifier);
}

void TerminalView::reportMove(const QSinglePointEvent &event) {
    const ScreenPoint point = pointAt(event.position().toPoint());
    send(emulator().encodeMove({static_cast<int>(point.line - grid().topLine()), point.column}, event.modifiers()));
}

void TerminalView::mousePressEvent(QMouseEvent *event) {
    const std::optional<ScreenLink> link = linkAt(grid(), pointAt(event->pos()));
    if (link && event->button() == Qt::LeftButton && event->modifiers() == Qt::ControlModifier) {
        if (event->type() != QEvent::MouseButtonDblClick)
            QDesktopServices::openUrl(link->url);
    } else if (reportsMouse(*event)) {
        m_drag = Drag::Reporting;
        reportMove(*event);
        send(emulator().encodeButton(event->button(), true, event->modifiers()));
    } else if (event->button() == Qt::LeftButton) {
        beginSelection(*event);
    } else if (event->button() == Qt::MiddleButton) {
        pasteText(QGuiApplication::clipboard()->text(QClipboard::Selection));
    }
}

void TerminalView::mouseMoveEvent(QMouseEvent *event) {
    m_pointer = event->pos();
    if (m_drag == Drag::Reporting || (m_drag == Drag::None && reportsMouse(*event)))
        reportMove(*event);
    if (m_drag == Drag::None)
        hover(m_pointer);
    else if (m_drag != Drag::Reporting && !m_dragScroll.isActive())
        extendSelection();
}

void TerminalView::mouseReleaseEvent(QMouseEvent *event) {
    if (m_drag == Drag::Reporting) {
        reportMove(*event);
        send(emulator().encodeButton(event->button(), false, event->modifiers()));
    } else if (m_drag != Drag::None) {
        m_pointer = event->pos();
        extendSelection();
        if (const QString chosen = selectedText();
            !chosen.isEmpty() && QGuiApplication::clipboard()->supportsSelection())
            QGuiApplication::clipboard()->setText(chosen, QClipboard::Selection);
    }
    if (event->buttons() == Qt::NoButton)
        m_drag = Drag::None;
    m_dragScroll.stop();
}

void TerminalView::beginSelection(const QMouseEvent &event) {
    const bool isThirdClick = m_sinceDoubleClick.isValid() &&
                              !m_sinceDoubleClick.hasExpired(QApplication::doubleClickInterval()) &&
                              m_anchor.contains(pointAt(event.pos()));
    m_sinceDoubleClick.invalidate();
    m_drag = isThirdClick ? Drag::Paragraphs : Drag::Cells;
    if (event.type() == QEvent::MouseButtonDblClick) {
        m_drag = Drag::Words;
        m_sinceDoubleClick.start();
    }
    m_anchor = unitAt(event.pos());
    select(m_anchor);
}

void TerminalView::extendSelection() {
    const int beyond = m_pointer.y() - std::clamp(m_pointer.y(), 0, viewport()->height());
    if (beyond != 0) {
        verticalScrollBar()->setValue(verticalScrollBar()->value() + beyond / 20 + (beyond < 0 ? -1 : 1));
        m_dragScroll.start();
    }
    const ScreenRange unit = unitAt(m_pointer);
    select({std::min(m_anchor.start, unit.start), std::max(m_anchor.end, unit.end)});
}

/// When cells are being selected, it is the empty range at the nearest edge between two characters.
ScreenRange TerminalView::unitAt(QPoint position) const {
    ScreenPoint point = pointAt(position);
    if (m_drag != Drag::Cells)
        return m_drag == Drag::Words ? wordAt(grid(), point) : paragraphAt(grid(), point);
    const int width = grid().line(point.line).at(point.column).width;
    if (width == 0 || (width == 1 && position.x() > boxOf(point).center().x()))
        ++point.column;
    return {point, point};
}

void TerminalView::hover(QPoint position) {
    const std::optional<ScreenLink> link = linkAt(grid(), pointAt(position));
    underline(link ? link->range : ScreenRange());
    viewport()->setCursor(link ? Qt::PointingHandCursor : Qt::IBeamCursor);
}

bool TerminalView::viewportEvent(QEvent *event) {
    if (event->type() == QEvent::Leave)
        underline({});
    if (event->type() != QEvent::ToolTip)
        return ScreenView::viewportEvent(event);
    // The address is shown as it will be opened, since a part of it may be concealed on the screen.
    const auto *help = static_cast<QHelpEvent *>(event);
    const std::optional<ScreenLink> link = linkAt(grid(), pointAt(help->pos()));
    const QString tip = link ? tr("Ctrl+click opens %1").arg(link->url.toString(QUrl::FullyEncoded).left(300)) : "";
    QToolTip::showText(help->globalPos(), plainToolTip(tip), this);
    return true;
}

void TerminalView::wheelEvent(QWheelEvent *event) {
    // A full-screen program has no scrollback. If it does not listen to the mouse, the wheel is its arrow keys.
    const bool reports = reportsMouse(*event);
    if (!reports && !(isLive() && grid().isAlternate() && verticalScrollBar()->maximum() == 0)) {
        ScreenView::wheelEvent(event);
        return;
    }
    const int step = QWheelEvent::DefaultDeltasPerStep / (reports ? 1 : 3);
    m_wheelAngle += event->angleDelta().y();
    const bool up = m_wheelAngle > 0;
    if (reports)
        reportMove(*event);
    for (; std::abs(m_wheelAngle) >= step; m_wheelAngle -= up ? step : -step)
        send(reports ? emulator().encodeWheel(up, event->modifiers())
                     : emulator().encodeKey(up ? Qt::Key_Up : Qt::Key_Down, {}, {}));
}

void TerminalView::contextMenuEvent(QContextMenuEvent *event) {
    if (event->reason() == QContextMenuEvent::Mouse && reportsMouse(*event))
        return;
    auto *menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    if (const std::optional<ScreenLink> link = linkAt(grid(), pointAt(event->pos())))
        menu->addAction(glyphIcon(Glyph::Link), tr("Open in browser"), this,
                        [url = link->url] { QDesktopServices::openUrl(url); });
    menu->addAction(glyphIcon(Glyph::Copy), tr("Copy"), copyKeys(), this, &TerminalView::copy);
    menu->addAction(glyphIcon(Glyph::Paste), tr("Paste"), pasteKeys(), this, &TerminalView::paste)
        ->setEnabled(isLive());
    menu->addAction(tr("Select all"), this, &TerminalView::selectAll);
    menu->popup(event->globalPos());
}

} // namespace lastcall::ui
