#pragma once

#include "ui/rows/row_model.h"
#include "ui/rows/time_axis.h"

#include <QTreeView>

namespace lastcall::ui {

/// A table or, when its first column has no title, a list. Its background is transparent.
/// Its rows' buttons and links are drawn, not widgets, so rows that are out of sight cost nothing. Tab, Left and Right
/// reach those of the current row.
class RowView : public QTreeView {
    Q_OBJECT

public:
    RowView(const QString &name, const QList<Column> &columns);

    const RowModel &rows() const { return *m_model; }
    void setRows(QList<Row> rows);

    /// Empty when nothing is selected.
    QString selectedKey() const;
    /// An unknown key selects nothing.
    void selectKey(const QString &key);

    /// Turns the last column into a timeline.
    void setAxis(const TimeAxis &axis);
    const TimeAxis *axisOf(int column) const;

    /// These three are in the viewport, and empty if there is no such thing.
    QRect rowBox(int at) const;
    QRect controlBox(int at, int control) const;
    QRect linkBox(int at) const { return controlBox(at, Row::linkControl); }
    int heightOfRow(int at) const;

    /// The control of the current row that has the keyboard, unless the row itself has.
    std::optional<int> focusedControl() const;
    void focusOn(int at, std::optional<int> control);
    /// Does nothing if the control is disabled.
    void press(int at, int control);

signals:
    void selectedKeyChanged();
    void linkClicked(const QString &link);
    void buttonClicked(const QString &key, int button);

protected:
    void drawRow(QPainter *painter, const QStyleOptionViewItem &option, const QModelIndex &index) const override;
    void selectionChanged(const QItemSelection &selected, const QItemSelection &deselected) override;
    void currentChanged(const QModelIndex &current, const QModelIndex &previous) override;
    void resizeEvent(QResizeEvent *event) override;

    bool focusNextPrevChild(bool next) override;
    void focusInEvent(QFocusEvent *event) override;
    void keyPressEvent(QKeyEvent *event) override;
    bool viewportEvent(QEvent *event) override;
    void mouseMoveEvent(QMouseEvent *event) override;
    void mousePressEvent(QMouseEvent *event) override;
    void mouseReleaseEvent(QMouseEvent *event) override;
    void mouseDoubleClickEvent(QMouseEvent *event) override;

private:
    struct Target {
        QString key;
        int control = 0;

        bool operator==(const Target &) const = default;
    };

    /// With `narrow`, as when the table is short of room. 0 for a column that stretches or is left out.
    int widthOf(const Column &column, bool narrow) const;
    int widthOfColumns(bool narrow) const;
    void fitColumns(bool narrow);
    void drawCells(QPainter &painter, const QStyleOptionViewItem &option, int at) const;
    void drawActionRow(QPainter &painter, const QStyleOptionViewItem &option, int at) const;
    std::optional<Target> targetAt(std::optional<QPoint> point) const;
    bool stepFocus(bool forwards);
    void pointAt(std::optional<QPoint> point);

    RowModel *m_model;
    std::optional<TimeAxis> m_axis;
    bool m_narrow = false;
    bool m_refilling = false;
    std::optional<int> m_focusedControl;
    std::optional<QPoint> m_pointer;
    std::optional<Target> m_pressed;
    /// While the pointer is among the buttons, the rows above it keep their heights, so that no button slips away.
    QHash<QString, int> m_heldHeights;
};

} // namespace lastcall::ui
