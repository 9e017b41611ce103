#include "ui/logs/whole_log.h"

#include "core/config/save_file.h"

#include <QDateTime>

#include <algorithm>
#include <deque>
#include <utility>

namespace lastcall::ui {
namespace {

/// Hands each line to `take` until that returns false. It stops soon after what there was when it began, so a service
/// that floods its log cannot keep it going.
template <typename Take>
void forEachLine(const WholeLog &log, Take take) {
    store::LogReader reader(log.paths, log.names);
    for (qint64 left = reader.backlog(); left > 0;) {
        const QList<store::LogLine> lines = reader.read();
        if (lines.isEmpty())
            return;
        for (const store::LogLine &line : lines)
            left -= line.text.size() + 1;
        for (const store::LogLine &line : store::withRedrawsJoined(lines))
            if (!take(line))
                return;
    }
}

/// Local time, to the second. Working that out is slow, and neighbouring lines mostly share it.
class SecondsText {
public:
    explicit SecondsText(QString format) : m_format(std::move(format)) {}

    const QString &of(qint64 milliseconds) {
        if (const qint64 second = milliseconds / 1000; std::exchange(m_second, second) != second)
            m_text = QDateTime::fromSecsSinceEpoch(second).toString(m_format);
        return m_text;
    }

private:
    QString m_format;
    std::optional<qint64> m_second;
    QString m_text;
};

class LineMatcher {
public:
    LineMatcher(QString text, bool withNames) : m_text(std::move(text)), m_withNames(withNames) {}

    bool matches(const store::LogLine &line) {
        const bool continued = m_unfinished.contains(line.name);
        const QString before =
            continued ? m_unfinished.take(line.name) : m_clock.of(line.time) + (m_withNames ? line.name + ' ' : "");
        const QString shown = before + store::plainText(line.text);
        if (line.partial)
            m_unfinished.insert(line.name, shown.right(m_text.size() - 1));
        return shown.contains(m_text, Qt::CaseInsensitive);
    }

private:
    QString m_text;
    bool m_withNames;
    SecondsText m_clock{"hh:mm:ss "};
    QHash<QString, QString> m_unfinished; ///< The end of each log's partial line, where a match may begin.
};

/// Watches lines go by, and keeps those on both sides of the last one that was chosen.
class Surroundings {
public:
    /// `match` is the line's number as a match, or 0.
    void add(const store::LogLine &line, qint64 match, bool chosen) {
        m_recent.push_back({line, match, m_count++});
        m_weight += weightOf(line);
        if (chosen)
            m_weightAfter = 0;
        else if (m_weightAfter)
            *m_weightAfter += weightOf(line);
        for (; m_weight - weightOf(m_recent.front().line) > 2 * eachSide; m_recent.pop_front())
            m_weight -= weightOf(m_recent.front().line);
        if (m_weightAfter >= eachSide)
            keep();
    }

    LogExcerpt excerpt() {
        if (m_weightAfter)
            keep();
        LogExcerpt made;
        LogSplitter splitter;
        for (const Seen &seen : m_kept) {
            if (seen.match != 0)
                made.matches.insert(seen.match, made.entries.size());
            splitter.append(seen.line, made.entries);
        }
        made.linesBefore = !m_kept.empty() && m_kept.front().index > 0;
        made.linesAfter = !m_kept.empty() && m_kept.back().index < m_count - 1;
        return made;
    }

private:
    struct Seen {
        store::LogLine line;
        qint64 match;
        qint64 index;
    };

    /// A weight stands for the time that the GUI thread takes to lay lines out. No one line weighs a whole side.
    static constexpr qint64 eachSide = 40'000;
    static qint64 weightOf(const store::LogLine &line) { return std::min<qint64>(line.text.size() + 80, eachSide / 2); }

    void keep() {
        m_kept = m_recent;
        m_weightAfter.reset();
    }

    std::deque<Seen> m_recent;
    std::deque<Seen> m_kept;
    qint64 m_count = 0;
    qint64 m_weight = 0;
    std::optional<qint64> m_weightAfter; ///< Of the lines since the chosen one, until they have been kept.
};

} // namespace

LogExcerpt WholeLog::search(const QString &text, qint64 number, const std::atomic_bool &cancelled) const {
    LineMatcher matcher(text, showsNames());
    Surroundings surroundings;
    qint64 total = 0;
    forEachLine(*this, [&](const store::LogLine &line) {
        const qint64 match = matcher.matches(line) ? ++total : 0;
        surroundings.add(line, match, match != 0 && match <= number);
        return !cancelled;
    });
    LogExcerpt excerpt = surroundings.excerpt();
    excerpt.found = std::min(number, total);
    excerpt.total = total;
    return excerpt;
}

std::optional<QString> WholeLog::save(const QString &path) const {
    return config::saveFile(path, [this](QSaveFile &file) {
        file.setTextModeEnabled(true);
        SecondsText clock("yyyy-MM-dd hh:mm:ss.");
        std::optional<QString> unfinished; // The log whose line the file ends in.
        store::RedrawWatch redraws;
        forEachLine(*this, [&](const store::LogLine &line) {
            QString text;
            if (redraws.replacesEarlier(line) || unfinished != line.name) {
                text = (unfinished ? "\n" : "") + clock.of(line.time) +
                       QString::number(line.time % 1000).rightJustified(3, '0') + ' ' +
                       (showsNames() ? line.name + ' ' : "");
            }
            unfinished = line.partial ? std::optional(line.name) : std::nullopt;
            const QByteArray words = store::withoutControls(line.text, store::Colours::Drop);
            return file.write(text.toUtf8() + words + (line.partial ? "" : "\n")) >= 0;
        });
        return !unfinished || file.write("\n") >= 0;
    });
}

} // namespace lastcall::ui
