#include "ui/rows/accessible_rows.h"
#include "ui/rows/action_row.h"
#include "ui/rows/row_view.h"
#include "ui/style/labels.h"

#include <QToolTip>
#include <QtEvents>

#include <algorithm>

namespace lastcall::ui {

QRect RowView::controlBox(int at, int control) const {
    const Row row = m_model->rows().value(at);
    return row.buttons.isEmpty() ? QRect() : ActionRow(row, rowBox(at), font(), layoutDirection()).controlBox(control);
}

void RowView::press(int at, int control) {
    const Row row = m_model->rows().value(at);
    if (!row.canPress(control))
        return;
    if (control == Row::linkControl)
        emit linkClicked(row.cells.first().link);
    else
        emit buttonClicked(row.key, control);
}

/// A button keeps the keyboard when it becomes disabled, so that a second press cannot reach its neighbour.
std::optional<int> RowView::focusedControl() const {
    const QList<int> controls = m_model->rows().value(currentIndex().row()).controls();
    return m_focusedControl && controls.contains(*m_focusedControl) ? m_focusedControl : std::nullopt;
}

void RowView::focusOn(int at, std::optional<int> control) {
    setFocus();
    m_focusedControl = control;
    if (at != currentIndex().row()) {
        setCurrentIndex(m_model->index(at, 0));
        return;
    }
    scrollTo(currentIndex());
    viewport()->update(rowBox(at));
    announceFocus(*this);
}

/// The row itself comes before its controls. Returns false at either end.
bool RowView::stepFocus(bool forwards) {
    const int at = currentIndex().row();
    const Row row = m_model->rows().value(at);
    const std::optional<int> from = focusedControl();
    QList<int> controls = row.controls();
    if (!forwards)
        std::ranges::reverse(controls);
    const auto next = std::ranges::find_if(
        controls, [&](int control) { return row.canPress(control) && (forwards ? from < control : from > control); });
    if (next == controls.end() && (forwards || !from))
        return false;
    window()->setAttribute(Qt::WA_KeyboardFocusChange);
    focusOn(at, next == controls.end() ? std::nullopt : std::optional(*next));
    return true;
}

bool RowView::focusNextPrevChild(bool next) {
    return (hasFocus() && stepFocus(next)) || QTreeView::focusNextPrevChild(next);
}

void RowView::focusInEvent(QFocusEvent *event) {
    if (event->reason() != Qt::ActiveWindowFocusReason && event->reason() != Qt::PopupFocusReason)
        m_focusedControl.reset();
    QTreeView::focusInEvent(event);
    // After Qt has announced the view as a whole.
    QMetaObject::invokeMethod(
        this, [this] { announceFocus(*this); }, Qt::QueuedConnection);
}

void RowView::keyPressEvent(QKeyEvent *event) {
    window()->setAttribute(Qt::WA_KeyboardFocusChange);
    const int key = event->key();
    const std::optional<int> control = focusedControl();
    if (key == Qt::Key_Left || key == Qt::Key_Right) {
        stepFocus((key == Qt::Key_Right) != isRightToLeft());
    } else if (control && (key == Qt::Key_Space || key == Qt::Key_Return || key == Qt::Key_Enter)) {
        if (!event->isAutoRepeat())
            press(currentIndex().row(), *control);
    } else {
        QTreeView::keyPressEvent(event);
    }
}

std::optional<RowView::Target> RowView::targetAt(std::optional<QPoint> point) const {
    const int at = point ? indexAt(*point).row() : -1;
    const Row row = m_model->rows().value(at);
    for (const int control : row.controls())
        if (controlBox(at, control).contains(*point))
            return Target{row.key, control};
    return {};
}

void RowView::pointAt(std::optional<QPoint> point) {
    const std::optional<Target> target = targetAt(point);
    if (targetAt(std::exchange(m_pointer, point)) != target)
        viewport()->update();
    viewport()->setCursor(target && target->control == Row::linkControl ? Qt::PointingHandCursor : Qt::ArrowCursor);

    QHash<QString, int> held;
    if (point && m_model->columns().value(columnAt(point->x())).buttons > 0)
        for (int at = indexAt(*point).row() - 1; at >= 0; --at)
            held.insert(m_model->rows().at(at).key, rowHeight(m_model->index(at, 0)));
    if (std::exchange(m_heldHeights, held).size() > held.size())
        scheduleDelayedItemsLayout();
}

bool RowView::viewportEvent(QEvent *event) {
    if (event->type() == QEvent::Leave)
        pointAt({});
    if (event->type() != QEvent::ToolTip)
        return QTreeView::viewportEvent(event);
    const auto *help = static_cast<QHelpEvent *>(event);
    const std::optional<Target> target = targetAt(help->pos());
    if (!target)
        return QTreeView::viewportEvent(event);
    const int at = m_model->rowOf(target->key);
    const Row &row = m_model->rows().at(at);
    const bool isLink = target->control == Row::linkControl;
    QToolTip::showText(help->globalPos(),
                       plainToolTip(isLink ? row.cells.first().link : row.buttons.at(target->control).name), viewport(),
                       controlBox(at, target->control));
    return true;
}

void RowView::mouseMoveEvent(QMouseEvent *event) {
    pointAt(event->position().toPoint());
    if (!m_pressed)
        QTreeView::mouseMoveEvent(event);
}

void RowView::mousePressEvent(QMouseEvent *event) {
    m_focusedControl.reset();
    m_pressed = event->button() == Qt::LeftButton ? targetAt(event->position().toPoint()) : std::nullopt;
    viewport()->update();
    if (!m_pressed)
        QTreeView::mousePressEvent(event);
}

void RowView::mouseReleaseEvent(QMouseEvent *event) {
    const std::optional<Target> pressed = std::exchange(m_pressed, {});
    const std::optional<Target> target = targetAt(event->position().toPoint());
    viewport()->update();
    if (pressed && pressed == target)
        press(m_model->rowOf(pressed->key), pressed->control);
    else if (!pressed && !target)
        QTreeView::mouseReleaseEvent(event);
}

/// On a control, a double click counts as one.
void RowView::mouseDoubleClickEvent(QMouseEvent *event) {
    m_pressed.reset();
    if (!targetAt(event->position().toPoint()))
        QTreeView::mouseDoubleClickEvent(event);
}

} // namespace lastcall::ui
