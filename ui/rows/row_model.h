#pragma once

#include "core/store/report.h"
#include "ui/style/glyphs.h"

#include <QAbstractTableModel>

namespace lastcall::ui {

/// A bar in a cell. `from` and `to` are fractions of the cell's width.
struct Bar {
    qreal from = 0;
    qreal to = 0;
    Tone tone = Tone::Accent;
    bool faint = false;

    bool operator==(const Bar &) const = default;
};

/// One cell of a table. Its texts are never read as markup.
struct Cell {
    QString text;
    Tone tone = Tone::Normal;
    QString note; ///< A second, smaller line.
    Tone noteTone = Tone::Muted;
    Mark mark;
    bool strong = false;
    std::optional<Bar> bar; ///< Drawn in place of the note; in a timeline, in place of both lines.
    QString tip;            ///< The tooltip. If empty, it is the text and the note.
    QString link; ///< A web address after the note, which can be clicked. Only in a first cell that keeps to the top.

    bool operator==(const Cell &) const = default;
};

struct Row {
    QString key; ///< Identifies the row, so that it stays selected while other rows come and go.
    QList<Cell> cells;
    bool heading = false; ///< Its one cell spans the table, and it cannot be selected.

    bool operator==(const Row &) const = default;
};

/// The heading above the steps of a stage. Its key has a character that no name may have, so it is no step's key.
Row stageHeading(Stage stage);

struct Column {
    QString title;
    int width = 0; ///< In average characters; 0 for a share of what is left.
    Qt::Alignment alignment = Qt::AlignLeading;
};

/// The model behind every table and list. A page gives it all its rows anew, and it signals only what differs.
class RowModel : public QAbstractTableModel {
    Q_OBJECT

public:
    RowModel(QList<Column> columns, QObject *parent);

    void setRows(QList<Row> rows);
    const QList<Row> &rows() const { return m_rows; }
    const QList<Column> &columns() const { return m_columns; }
    Cell cell(const QModelIndex &index) const { return m_rows.at(index.row()).cells.value(index.column()); }
    /// -1 if there is none.
    int rowOf(const QString &key) const;

    int rowCount(const QModelIndex &parent = {}) const override;
    int columnCount(const QModelIndex &parent = {}) const override;
    QVariant data(const QModelIndex &index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    Qt::ItemFlags flags(const QModelIndex &index) const override;

private:
    QList<Column> m_columns;
    QList<Row> m_rows;
};

} // namespace lastcall::ui
