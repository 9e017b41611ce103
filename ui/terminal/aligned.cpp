#include "ui/terminal/aligned.h"

#include "core/screen/character.h"

#include <algorithm>

namespace lastcall::terminal {

qsizetype columnsOf(const QString &text) {
    qsizetype columns = 0;
    for (const char32_t code : text.toUcs4())
        columns += code < U'\xa0' ? 1 : screen::columnsOf(code); // aligned() shows a control character as a space.
    return columns;
}

QString padded(const QString &text, qsizetype columns) {
    return text + QString(std::max<qsizetype>(columns - columnsOf(text), 0), ' ');
}

QString aligned(const QList<QStringList> &rows) {
    QList<qsizetype> widths(rows.first().size());
    for (const QStringList &row : rows)
        for (qsizetype column = 0; column < row.size(); ++column)
            widths[column] = std::max(widths[column], columnsOf(row[column]));
    QString text;
    for (const QStringList &row : rows) {
        QString line;
        for (qsizetype column = 0; column < row.size(); ++column)
            line += padded(row[column], widths[column] + 2);
        for (QChar &letter : line)
            if (letter.category() == QChar::Other_Control)
                letter = ' ';
        text += line.trimmed() + '\n';
    }
    return text;
}

} // namespace lastcall::terminal
