#include "ui/rows/row_view.h"

#include "ui/rows/cell_painter.h"
#include "ui/style/buttons.h"

#include <QAbstractItemDelegate>
#include <QHeaderView>
#include <QKeyEvent>
#include <QPainter>
#include <QScrollBar>
#include <QStyle>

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

    QSize sizeHint(const QStyleOptionViewItem &option, const QModelIndex &index) const override {
        const int line = option.fontMetrics.height();
        if (m_view.rows().rows().at(index.row()).heading)
            return {0, line + 16};
        return {0, (m_view.wordWrap() ? 3 : 2) * line + 14};
    }

    void paint(QPainter *painter, const QStyleOptionViewItem &option, const QModelIndex &index) const override {
        const RowModel &model = m_view.rows();
        painter->save();
        const Qt::Alignment alignment = model.columns().at(index.column()).alignment;
        Cell shown = model.cell(index);
        QRect box = option.rect;
        if (index.column() == 0 && alignment.testFlag(Qt::AlignTop)) {
            // The other cells have text on their first line only, so this cell's note may use the row's whole width.
            shown.text = option.fontMetrics.elidedText(shown.text, Qt::ElideRight, (box.width() - 40) * 9 / 10);
            box = QRect(0, box.top(), m_view.viewport()->width(), box.height());
        }
        CellPainter cell(*painter, box, option.font, m_view.palette());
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
    const int letter = fontMetrics().horizontalAdvance('0');
    int least = verticalScrollBar()->sizeHint().width();
    for (int at = 0; at < columns.size(); ++at) {
        const int width = columns.at(at).width * letter;
        header()->setSectionResizeMode(at, width > 0 ? QHeaderView::Fixed : QHeaderView::Stretch);
        header()->resizeSection(at, width);
        least += width > 0 ? width : 16 * letter;
    }
    setMinimumWidth(least);
}

void RowView::setRows(QList<Row> rows) {
    const QString selected = selectedKey();
    const int scrolled = verticalScrollBar()->value();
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
    const bool focused = showsFocus(*this) && currentIndex().row() == index.row();
    painter->save();
    painter->setRenderHint(QPainter::Antialiasing);
    painter->setPen(focused ? QPen(toneColor(Tone::Accent, palette()), 1.5) : QPen(Qt::NoPen));
    painter->setBrush(selected ? QBrush(toneWash(Tone::Accent, palette())) : QBrush());
    painter->drawRoundedRect(QRectF(1, option.rect.top() + 1.5, viewport()->width() - 2, option.rect.height() - 3), 6,
                             6);
    painter->restore();

    const bool heading = m_model->rows().at(index.row()).heading;
    QStyleOptionViewItem cell = option;
    for (int at = 0; at < (heading ? 1 : m_model->columnCount()); ++at) {
        cell.rect = heading
                        ? QRect(0, option.rect.top(), viewport()->width(), option.rect.height())
                        : QRect(columnViewportPosition(at), option.rect.top(), columnWidth(at), option.rect.height());
        itemDelegate()->paint(painter, cell, index.siblingAtColumn(at));
    }
}

void RowView::selectionChanged(const QItemSelection &selected, const QItemSelection &deselected) {
    QTreeView::selectionChanged(selected, deselected);
    if (!m_refilling)
        emit selectedKeyChanged();
}

QRect RowView::linkBox(int at) const {
    const QModelIndex index = m_model->index(at, 0);
    if (!index.isValid())
        return {};
    const QRect cell = visualRect(index);
    const QRect box(0, cell.top(), viewport()->width(), cell.height());
    return QStyle::visualRect(layoutDirection(), box, CellPainter::linkBox(m_model->cell(index), box, font()));
}

QString RowView::linkAt(const QMouseEvent &event) const {
    const QPoint point = event.position().toPoint();
    const int at = indexAt(point).row();
    return linkBox(at).contains(point) ? m_model->cell(m_model->index(at, 0)).link : QString();
}

void RowView::mouseMoveEvent(QMouseEvent *event) {
    viewport()->setCursor(linkAt(*event).isEmpty() ? Qt::ArrowCursor : Qt::PointingHandCursor);
    QTreeView::mouseMoveEvent(event);
}

void RowView::mousePressEvent(QMouseEvent *event) {
    if (const QString link = linkAt(*event); !link.isEmpty() && event->button() == Qt::LeftButton)
        emit linkClicked(link);
    else
        QTreeView::mousePressEvent(event);
}

void RowView::mouseDoubleClickEvent(QMouseEvent *event) {
    if (linkAt(*event).isEmpty())
        QTreeView::mouseDoubleClickEvent(event);
}

void RowView::keyPressEvent(QKeyEvent *event) {
    window()->setAttribute(Qt::WA_KeyboardFocusChange);
    QTreeView::keyPressEvent(event);
}

} // namespace lastcall::ui
