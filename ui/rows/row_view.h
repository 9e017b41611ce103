#pragma once

#include "ui/rows/row_model.h"
#include "ui/rows/time_axis.h"

#include <QTreeView>

namespace lastcall::ui {

/// A table or, when its first column has no title, a list. Its background is transparent.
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
    /// Where a row shows its link, in the viewport. Empty if it has none.
    QRect linkBox(int at) const;

signals:
    void selectedKeyChanged();
    void linkClicked(const QString &link);

protected:
    void drawRow(QPainter *painter, const QStyleOptionViewItem &option, const QModelIndex &index) const override;
    void selectionChanged(const QItemSelection &selected, const QItemSelection &deselected) override;
    void keyPressEvent(QKeyEvent *event) override;
    void mouseMoveEvent(QMouseEvent *event) override;
    void mousePressEvent(QMouseEvent *event) override;
    void mouseDoubleClickEvent(QMouseEvent *event) override;

private:
    QString linkAt(const QMouseEvent &event) const;

    RowModel *m_model;
    std::optional<TimeAxis> m_axis;
    bool m_refilling = false;
};

} // namespace lastcall::ui
