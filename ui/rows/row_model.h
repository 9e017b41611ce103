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
    // These three count only in the first cell of a row that has buttons.
    QString aside;      ///< After the text, in a fixed font.
    QString link;       ///< A web address after the note, which can be clicked.
    bool wraps = false; ///< The note may take several lines, unless there is a link.

    bool operator==(const Cell &) const = default;
};

/// A button at the end of a row.
struct RowButton {
    QString label; ///< "Start"
    QString name;  ///< For its tooltip and for screen readers: "Start web".
    Glyph glyph = Glyph::None;
    bool enabled = true;

    bool operator==(const RowButton &) const = default;
};

struct Row {
    QString key; ///< Identifies the row, so that it stays selected while other rows come and go.
    QList<Cell> cells;
    bool heading = false; ///< Its one cell spans the table, and it cannot be selected.
    QList<RowButton> buttons;
    QStringList excerpt; ///< Lines of output below the cells of a row that has buttons.

    /// What can be pressed in a row is a *control*: a button, by its index, or the link.
    static constexpr int linkControl = -1;
    /// In reading order.
    QList<int> controls() const;
    bool canPress(int control) const;

    bool operator==(const Row &) const = default;
};

/// The heading above the steps of a stage. Its key has a character that no name may have, so it is no step's key.
Row stageHeading(Stage stage);

struct Column {
    QString title;
    int width = 0; ///< In average characters; 0 for a share of what is left.
    Qt::Alignment alignment = Qt::AlignLeading;
    int buttons = 0; ///< In place of a width: the last column leaves room for so many of the rows' buttons.
    std::optional<int> narrowWidth; ///< Its width while the table is short of room. With 0, it is left out then.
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
