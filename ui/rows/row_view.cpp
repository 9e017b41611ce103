#include "ui/rows/row_view.h"

#include "ui/rows/accessible_rows.h"
#include "ui/rows/action_row.h"
#include "ui/rows/cell_painter.h"
#include "ui/style/buttons.h"

#include <QAbstractItemDelegate>
#include <QHeaderView>
#include <QPainter>
#include <QResizeEvent>
#include <QScrollBar>

#include <algorithm>

namespace lastcall::ui {
namespace {

class FlatHeader : public QHeaderView {
public:
    explicit FlatHeader(RowView &view) : QHeaderView(Qt::Horizontal, &view), m_view(view) {}

    QSize sizeHint() const override { return {0, fontMetrics().height() + 14}; }

protected:
    void paintSection(QPainter *painter, const QRect &box, int index) const override {
        painter->fillRect(box, palette().base());
        painter->fillRect(box.left(), box.bottom(), box.width(), 1, lineColor(palette()));
        const Column &described = m_view.rows().columns().at(index);
        const QFont small = CellPainter::noteFont(font());
        painter->setFont(small);
        if (const TimeAxis *axis = m_view.axisOf(index))
            axis->paintLabels(*painter, box, palette());
        else
            CellPainter(*painter, box, small, palette())
                .paintLines({.text = described.title, .tone = Tone::Muted},
                            described.alignment & Qt::AlignHorizontal_Mask);
    }

private:
    RowView &m_view;
};

class CellDelegate : public QAbstractItemDelegate {
public:
    explicit CellDelegate(RowView &view) : QAbstractItemDelegate(&view), m_view(view) {}

    QSize sizeHint(const QStyleOptionViewItem & /*option*/, const QModelIndex &index) const override {
        return {0, index.column() == 0 ? m_view.heightOfRow(index.row()) : 0};
    }

    void paint(QPainter *painter, const QStyleOptionViewItem &option, const QModelIndex &index) const override {
        const RowModel &model = m_view.rows();
        painter->save();
        const Qt::Alignment alignment = model.columns().at(index.column()).alignment;
        const Cell shown = model.cell(index);
        CellPainter cell(*painter, option.rect, option.font, m_view.palette());
        if (model.rows().at(index.row()).heading)
            cell.paintHeading(shown);
        else if (const TimeAxis *axis = m_view.axisOf(index.column()))
            cell.paintOnAxis(shown, *axis);
        else if (m_view.wordWrap())
            cell.paintParagraph(shown);
        else
            cell.paintLines(shown, alignment);
        painter->restore();
    }

private:
    RowView &m_view;
};

} // namespace

RowView::RowView(const QString &name, const QList<Column> &columns) : m_model(new RowModel(columns, this)) {
    setMinimumHeight(fontMetrics().lineSpacing() * 2); // On a small screen, banners need the room more.
    exposeRowViews();
    setAccessibleName(name);
    setHeader(new FlatHeader(*this));
    setItemDelegate(new CellDelegate(*this));
    setModel(m_model);
    setHeaderHidden(columns.first().title.isEmpty());
    setFrameShape(QFrame::NoFrame);
    setMouseTracking(true);
    setRootIsDecorated(false);
    setItemsExpandable(false);
    setVerticalScrollMode(ScrollPerPixel);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    viewport()->setAutoFillBackground(false);
    header()->setStretchLastSection(false);
    header()->setSectionsMovable(false);
    fitColumns(false);
    setMinimumWidth(widthOfColumns(true) + verticalScrollBar()->sizeHint().width());
}

int RowView::widthOf(const Column &column, bool narrow) const {
    if (column.buttons > 0)
        return ActionRow::widthOfButtons(column.buttons);
    return (narrow ? column.narrowWidth.value_or(column.width) : column.width) * fontMetrics().horizontalAdvance('0');
}

int RowView::widthOfColumns(bool narrow) const {
    const Column stretching{.width = 28, .narrowWidth = 16};
    int width = 0;
    for (const Column &column : m_model->columns())
        width += widthOf(widthOf(column, false) > 0 ? column : stretching, narrow);
    return width;
}

void RowView::fitColumns(bool narrow) {
    m_narrow = narrow;
    for (int at = 0; at < m_model->columnCount(); ++at) {
        const Column &column = m_model->columns().at(at);
        const int width = widthOf(column, narrow);
        const bool stretches = widthOf(column, false) == 0;
        header()->setSectionResizeMode(at, stretches ? QHeaderView::Stretch : QHeaderView::Fixed);
        setColumnHidden(at, !stretches && width == 0);
        if (width > 0)
            header()->resizeSection(at, width);
    }
}

void RowView::setRows(QList<Row> rows) {
    const QString selected = selectedKey();
    const int scrolled = verticalScrollBar()->value();
    const QList<Row> before = m_model->rows();
    m_refilling = true;
    m_model->setRows(std::move(rows));
    for (int at = 0; at < m_model->rowCount(); ++at)
        if (m_model->rows().at(at).heading && !isFirstColumnSpanned(at, {}))
            setFirstColumnSpanned(at, {}, true);
    if (selectedKey() != selected) {
        selectKey(selected);
        verticalScrollBar()->setValue(scrolled);
    }
    m_refilling = false;
    announceChanges(*this, before);
    if (selectedKey() != selected)
        emit selectedKeyChanged();
}

QString RowView::selectedKey() const {
    const QItemSelection selection = selectionModel()->selection();
    return selection.isEmpty() ? QString() : m_model->rows().value(selection.first().top()).key;
}

void RowView::selectKey(const QString &key) {
    if (const int at = m_model->rowOf(key); at < 0)
        clearSelection();
    else if (key != selectedKey())
        selectionModel()->setCurrentIndex(m_model->index(at, 0),
                                          QItemSelectionModel::ClearAndSelect | QItemSelectionModel::Rows);
}

void RowView::setAxis(const TimeAxis &axis) {
    m_axis = axis;
    header()->viewport()->update();
    viewport()->update();
}

const TimeAxis *RowView::axisOf(int column) const {
    return m_axis && column == m_model->columnCount() - 1 ? &*m_axis : nullptr;
}

/// The style's own selection would hide the colours that carry a row's state.
void RowView::drawRow(QPainter *painter, const QStyleOptionViewItem &option, const QModelIndex &index) const {
    const bool selected = selectionModel()->isRowSelected(index.row());
    const bool focused = showsFocus(*this) && currentIndex().row() == index.row() && !focusedControl();
    painter->save();
    painter->setRenderHint(QPainter::Antialiasing);
    painter->setPen(focused ? QPen(toneColor(Tone::Accent, palette()), 1.5) : QPen(Qt::NoPen));
    painter->setBrush(selected ? QBrush(toneWash(Tone::Accent, palette())) : QBrush());
    painter->drawRoundedRect(QRectF(1, option.rect.top() + 1.5, viewport()->width() - 2, option.rect.height() - 3), 6,
                             6);
    painter->restore();

    if (m_model->rows().at(index.row()).buttons.isEmpty())
        drawCells(*painter, option, index.row());
    else
        drawActionRow(*painter, option, index.row());
}

void RowView::drawCells(QPainter &painter, const QStyleOptionViewItem &option, int at) const {
    const bool heading = m_model->rows().at(at).heading;
    QStyleOptionViewItem cell = option;
    for (int column = 0; column < (heading ? 1 : m_model->columnCount()); ++column) {
        cell.rect.setLeft(heading ? 0 : columnViewportPosition(column));
        cell.rect.setWidth(heading ? viewport()->width() : columnWidth(column));
        itemDelegate()->paint(&painter, cell, m_model->index(at, column));
    }
}

void RowView::drawActionRow(QPainter &painter, const QStyleOptionViewItem &option, int at) const {
    const Row &row = m_model->rows().at(at);
    const QRect box(0, option.rect.top(), viewport()->width(), option.rect.height());
    painter.save();
    painter.setClipRect(box, Qt::IntersectClip);
    // The first line runs on as far as the first figure.
    int titleWidth = columnWidth(0);
    bool metFigure = false;
    for (int column = 1; column < m_model->columnCount() - 1; ++column) {
        const Cell figure = isColumnHidden(column) ? Cell() : row.cells.value(column);
        metFigure = metFigure || !figure.text.isEmpty();
        titleWidth += metFigure ? 0 : columnWidth(column);
        const QRect place(columnViewportPosition(column), box.top(), columnWidth(column),
                          ActionRow::headHeight(font()));
        if (!figure.text.isEmpty())
            CellPainter(painter, place, font(), palette()).paintLines(figure, m_model->columns().at(column).alignment);
    }
    const auto inThisRow = [&row](const std::optional<Target> &target) {
        return target && target->key == row.key ? std::optional(target->control) : std::nullopt;
    };
    const ActionRow::State state{
        .hovered = m_pointer && box.contains(*m_pointer) ? inThisRow(targetAt(m_pointer)) : std::nullopt,
        .pressed = inThisRow(m_pressed),
        .focused = showsFocus(*this) && currentIndex().row() == at ? focusedControl() : std::nullopt};
    ActionRow(row, box, font(), layoutDirection()).paint(painter, titleWidth, state, palette());
    painter.restore();
}

int RowView::heightOfRow(int at) const {
    const Row &row = m_model->rows().at(at);
    const int line = fontMetrics().height();
    if (row.heading)
        return line + 16;
    if (row.buttons.isEmpty())
        return ActionRow::headHeight(font()) + (wordWrap() ? line : 0);
    if (const auto held = m_heldHeights.find(row.key); held != m_heldHeights.end())
        return *held;
    return ActionRow(row, viewport()->rect(), font(), layoutDirection()).height();
}

QRect RowView::rowBox(int at) const {
    const QModelIndex index = m_model->index(at, 0);
    if (!index.isValid())
        return {};
    const QRect cell = visualRect(index);
    return {0, cell.top(), viewport()->width(), cell.height()};
}

void RowView::resizeEvent(QResizeEvent *event) {
    QTreeView::resizeEvent(event);
    if (const bool narrow = width() < widthOfColumns(false); narrow != m_narrow)
        fitColumns(narrow);
    const auto wraps = [](const Row &row) { return row.cells.value(0).wraps; };
    if (event->size().width() != event->oldSize().width() && std::ranges::any_of(m_model->rows(), wraps))
        scheduleDelayedItemsLayout();
}

// QTreeView's own versions of these two only tell screen readers of cells, which this view does not expose.

void RowView::selectionChanged(const QItemSelection &selected, const QItemSelection &deselected) {
    QAbstractItemView::selectionChanged(selected, deselected); // NOLINT(bugprone-parent-virtual-call)
    if (!m_refilling)
        emit selectedKeyChanged();
}

void RowView::currentChanged(const QModelIndex &current, const QModelIndex &previous) {
    QAbstractItemView::currentChanged(current, previous); // NOLINT(bugprone-parent-virtual-call)
    viewport()->update(rowBox(previous.row()));
    viewport()->update(rowBox(current.row()));
    announceFocus(*this);
}

} // namespace lastcall::ui
