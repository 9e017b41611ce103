#include "ui/rows/row_model.h"

#include "ui/model/wording.h"
#include "ui/style/labels.h"

#include <algorithm>

namespace lastcall::ui {

QList<int> Row::controls() const {
    QList<int> all;
    if (canPress(linkControl))
        all.append(linkControl);
    for (int at = 0; at < buttons.size(); ++at)
        all.append(at);
    return all;
}

bool Row::canPress(int control) const {
    if (control == linkControl)
        return !cells.isEmpty() && !cells.first().link.isEmpty();
    return control < buttons.size() && buttons.at(control).enabled;
}

Row stageHeading(Stage stage) {
    return {
        '\n' + Wording::stage(stage), {{.text = Wording::stage(stage), .note = Wording::stagePurpose(stage)}}, true};
}

RowModel::RowModel(QList<Column> columns, QObject *parent)
    : QAbstractTableModel(parent), m_columns(std::move(columns)) {}

void RowModel::setRows(QList<Row> rows) {
    if (!std::ranges::equal(rows, m_rows, {}, &Row::key, &Row::key)) {
        beginResetModel();
        m_rows = std::move(rows);
        endResetModel();
        return;
    }
    int first = -1;
    int last = -1;
    for (int at = 0; at < rowCount(); ++at) {
        if (rows.at(at) != m_rows.at(at)) {
            first = first < 0 ? at : first;
            last = at;
        }
    }
    m_rows = std::move(rows);
    if (first >= 0)
        emit dataChanged(index(first, 0), index(last, columnCount() - 1));
}

int RowModel::rowOf(const QString &key) const {
    const auto found = std::ranges::find(m_rows, key, &Row::key);
    return found == m_rows.end() ? -1 : static_cast<int>(found - m_rows.begin());
}

int RowModel::rowCount(const QModelIndex &parent) const {
    return parent.isValid() ? 0 : static_cast<int>(m_rows.size());
}

int RowModel::columnCount(const QModelIndex &parent) const {
    return parent.isValid() ? 0 : static_cast<int>(m_columns.size());
}

QVariant RowModel::data(const QModelIndex &index, int role) const {
    if (!index.isValid())
        return {};
    if (role == Qt::DisplayRole)
        return cell(index).text;
    if (role != Qt::AccessibleTextRole && role != Qt::ToolTipRole)
        return {};
    const Cell shown = cell(index);
    const QString lines = shown.note.isEmpty() ? shown.text : shown.text + '\n' + shown.note;
    return role == Qt::ToolTipRole ? plainToolTip(shown.tip.isEmpty() ? lines : shown.tip) : lines;
}

QVariant RowModel::headerData(int section, Qt::Orientation orientation, int role) const {
    return orientation == Qt::Horizontal && role == Qt::DisplayRole ? m_columns.value(section).title : QVariant();
}

Qt::ItemFlags RowModel::flags(const QModelIndex &index) const {
    if (!index.isValid())
        return {};
    return m_rows.at(index.row()).heading ? Qt::ItemNeverHasChildren : QAbstractTableModel::flags(index);
}

} // namespace lastcall::ui
