#include "core/store/log_reader.h"

#include "core/store/log_cursor.h"
#include "core/store/terminal_text.h"

#include <QDir>

#include <algorithm>
#include <map>
#include <queue>

namespace lastcall::store {
namespace {

/// The current log files, each with the name that it belongs to.
std::map<QString, QString> logFiles(const QString &folder) {
    std::map<QString, QString> files;
    for (const QString &file : QDir(folder).entryList(QDir::Files, QDir::Unsorted))
        if (const auto name = logs::nameOfFile(file.toStdString()))
            files.emplace(folder + '/' + file, QString::fromStdString(*name));
    return files;
}

} // namespace

class LogReader::Impl {
public:
    void discover() {
        for (const auto &[path, name] : logFiles(folder))
            if (names.isEmpty() || names.contains(name))
                cursors.try_emplace(path, name, path);
    }

    QString folder;
    QStringList names;
    std::map<QString, LogCursor> cursors;
};

LogReader::LogReader(const StackPaths &paths, const QStringList &names)
    : m_impl(std::make_unique<Impl>(Impl{paths.logFolder(), names, {}})) {}

LogReader::~LogReader() = default;

QList<LogLine> LogReader::tail(int count) {
    m_impl->discover();
    QList<LogLine> lines;
    for (auto &[path, cursor] : m_impl->cursors) {
        QList<LogLine> merged;
        std::ranges::merge(lines, cursor.tail(count), std::back_inserter(merged), {}, &LogLine::time, &LogLine::time);
        lines = merged.last(std::min<qsizetype>(count, merged.size()));
    }
    return lines;
}

QList<LogLine> LogReader::read(qint64 maxBytes) {
    m_impl->discover();
    using Head = std::pair<qint64, LogCursor *>;
    std::priority_queue<Head, std::vector<Head>, std::greater<>> heads;
    const auto offer = [&](LogCursor &cursor) {
        if (const LogLine *line = cursor.peek())
            heads.emplace(line->time, &cursor);
    };
    for (auto &[path, cursor] : m_impl->cursors)
        offer(cursor);

    QList<LogLine> lines;
    while (!heads.empty() && maxBytes > 0) {
        LogCursor &cursor = *heads.top().second;
        heads.pop();
        lines.append(cursor.take());
        maxBytes -= lines.last().text.size() + static_cast<qint64>(logs::stampSize);
        offer(cursor);
    }
    return lines;
}

qint64 LogReader::backlog() {
    m_impl->discover();
    qint64 bytes = 0;
    for (const auto &[path, cursor] : m_impl->cursors)
        bytes += cursor.backlog();
    return bytes;
}

QStringList LogReader::watchPaths() const {
    QStringList paths{m_impl->folder};
    for (const auto &[path, cursor] : m_impl->cursors)
        paths.append(path);
    paths.removeIf([](const QString &path) { return !QFileInfo::exists(path); });
    for (QString folder = m_impl->folder; paths.isEmpty(); folder = QFileInfo(folder).path())
        if (QFileInfo::exists(folder) || folder == QFileInfo(folder).path())
            paths.append(folder);
    return paths;
}

QStringList loggedNames(const StackPaths &paths) {
    QStringList names;
    for (const auto &[path, name] : logFiles(paths.logFolder()))
        names.append(name);
    names.sort();
    names.removeDuplicates();
    return names;
}

QString plainText(const QByteArray &line) {
    return QString::fromUtf8(withoutControls(line, Colours::Drop));
}

} // namespace lastcall::store
