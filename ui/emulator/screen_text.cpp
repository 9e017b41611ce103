#include "ui/emulator/screen_text.h"

#include <QList>
#include <QRegularExpression>

#include <algorithm>

namespace lastcall::ui {
namespace {

struct ScreenMatch {
    ScreenRange range;
    QString text;
};

/// The match of `pattern` that covers the point, among those in the point's paragraph.
std::optional<ScreenMatch> matchAt(const ScreenGrid &grid, ScreenPoint point, const QRegularExpression &pattern) {
    const ScreenRange paragraph = paragraphAt(grid, point);
    QString text;
    QList<ScreenRange> cells; // One for each QChar of the text.
    for (qint64 number = paragraph.start.line; number <= paragraph.end.line; ++number) {
        const ScreenLine &line = grid.line(number);
        for (int column = 0; column < line.length(); ++column) {
            text += line.cells[column].text();
            cells.resize(text.size(), {{number, column}, {number, column + line.cells[column].width}});
        }
    }
    for (const QRegularExpressionMatch &match : pattern.globalMatch(text)) {
        const ScreenRange range{cells.at(match.capturedStart()).start, cells.at(match.capturedEnd() - 1).end};
        if (range.contains(point))
            return ScreenMatch{range, match.captured()};
    }
    return std::nullopt;
}

QString textOfLine(const ScreenLine &line, int from, int to) {
    QString text;
    for (int column = std::max(from, 0); column < std::min(to, line.length()); ++column)
        text += line.cells[column].text();
    while (!line.wraps && to >= line.length() && text.endsWith(' '))
        text.chop(1);
    return text;
}

} // namespace

ScreenRange writtenRange(const ScreenGrid &grid) {
    const int columns = grid.size().columns;
    qint64 last = grid.endLine() - 1;
    while (last > grid.firstLine() && textOfLine(grid.line(last), 0, columns).isEmpty())
        --last;
    return {{grid.firstLine(), 0}, {last, columns}};
}

QString textIn(const ScreenGrid &grid, const ScreenRange &range) {
    QString text;
    const qint64 last = std::min(range.end.line, grid.endLine() - 1);
    for (qint64 number = std::max(range.start.line, grid.firstLine()); number <= last; ++number) {
        const ScreenLine &line = grid.line(number);
        text += textOfLine(line, number == range.start.line ? range.start.column : 0,
                           number == range.end.line ? range.end.column : line.length());
        if (number < last && !line.wraps)
            text += '\n';
    }
    return text;
}

ScreenRange wordAt(const ScreenGrid &grid, ScreenPoint point) {
    static const QRegularExpression word(R"([^\s"'`()<>\[\]{}|,;]+)");
    const std::optional<ScreenMatch> match = matchAt(grid, point, word);
    return match ? match->range : ScreenRange{point, {point.line, point.column + 1}};
}

ScreenRange paragraphAt(const ScreenGrid &grid, ScreenPoint point) {
    // Output without line ends is one paragraph, which would otherwise be searched whole as the pointer moves.
    constexpr qint64 reach = 50;
    ScreenRange range{{point.line, 0}, {point.line, grid.size().columns}};
    while (point.line - range.start.line < reach && grid.line(range.start.line - 1).wraps)
        --range.start.line;
    while (range.end.line - point.line < reach && grid.line(range.end.line).wraps)
        ++range.end.line;
    return range;
}

std::optional<ScreenLink> linkAt(const ScreenGrid &grid, ScreenPoint point) {
    // Brackets belong to an address only in pairs, and punctuation at its end belongs to the sentence.
    static const QRegularExpression address(
        R"(\bhttps?://(?:[^\s"'`<>()\[\]\x{2500}-\x{259f}]|\([^\s()]*\)|\[[^\s\[\]]*\])+(?<![.,;:!?]))");
    const std::optional<ScreenMatch> match = matchAt(grid, point, address);
    if (!match)
        return std::nullopt;
    const QUrl url(match->text);
    return url.isValid() && !url.host().isEmpty() ? std::optional(ScreenLink{match->range, url}) : std::nullopt;
}

} // namespace lastcall::ui
