#include "ui/terminal/aligned.h"

#include <algorithm>

namespace lastcall::terminal {

QString aligned(const QList<QStringList> &rows) {
    QList<qsizetype> widths(rows.first().size());
    for (const QStringList &row : rows)
        for (qsizetype column = 0; column < row.size(); ++column)
            widths[column] = std::max(widths[column], row[column].size());
    QString text;
    for (const QStringList &row : rows) {
        QString line;
        for (qsizetype column = 0; column < row.size(); ++column)
            line += row[column].leftJustified(widths[column] + 2);
        for (QChar &letter : line)
            if (letter.category() == QChar::Other_Control)
                letter = ' ';
        text += line.trimmed() + '\n';
    }
    return text;
}

} // namespace lastcall::terminal
