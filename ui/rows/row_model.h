#pragma once

#include "core/store/report.h"
#include "ui/style/glyphs.h"

#include <QAbstractTableModel>

namespace lastcall::ui {

/// A stretch of a cell's width, from 0 to 1.
struct Bar {
    qreal from = 0;
    qreal to = 0;
    Tone tone = Tone::Accent;
    bool faint = false;

    bool operator==(const Bar &) const = default;
};

/// All of its texts are plain.
struct Cell {
    QString text;
    Tone tone = Tone::Normal;
    QString note; ///< A second, smaller line.
    Tone noteTone = Tone::Muted;
    Mark mark;
    bool strong = false;
    std::optional<Bar> bar; ///< Takes the note's place or, on a time axis, that of both lines.
    QString tip;            ///< By default, the two lines.

    bool operator==(const Cell &) const = default;
};

struct Row {
    QString key; ///< Tells the row from the others, and keeps it selected as they come and go.
    QList<Cell> cells;
    bool heading = false; ///< Its one cell spans the table, and it cannot be selected.

    bool operator==(const Row &) const = default;
};

/// The row above the steps of a stage. Its key holds a character that no name can.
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
