#include "core/ports/run_output.h"

#include "core/logs/log_format.h"
#include "core/os/file.h"
#include "core/store/log_reader.h"

namespace lastcall::ports {
namespace {

constexpr qint64 bytesAtTheBeginning = qint64{64} * 1024;
constexpr qint64 bytesAtTheEnd = qint64{16} * 1024;

QStringList logLinesIn(const std::string &bytes) {
    QStringList lines;
    for (const QByteArray &line : QByteArray::fromStdString(bytes).split('\n'))
        if (logs::parseStamp({line.data(), static_cast<std::size_t>(line.size())}))
            lines.append(store::plainText(line.mid(logs::stampSize)));
    return lines;
}

} // namespace

RunOutput::RunOutput(const store::StackPaths &paths, const QString &service)
    : m_path(paths.logFolder().toStdString() + '/' + logs::fileName(service.toStdString(), logs::Stream::Main)) {
    if (const os::File log(m_path, os::File::Mode::Read); log)
        m_read = m_start = log.size();
}

QStringList RunOutput::news() {
    const os::File log(m_path, os::File::Mode::Read);
    const qint64 size = log ? log.size() : m_read;
    if (size == m_read)
        return {};
    const qint64 from = size < m_read ? 0 : m_read;
    std::string bytes = log.readAt(from, static_cast<std::size_t>(std::min(size - from, bytesAtTheBeginning)));
    const qint64 rest = std::max(from + static_cast<qint64>(bytes.size()), size - bytesAtTheEnd);
    if (rest > from + static_cast<qint64>(bytes.size()))
        bytes += '\n';
    bytes += log.readAt(rest, static_cast<std::size_t>(size - rest));
    // A line that has not ended yet is read again the next time.
    m_read = size - static_cast<qint64>(bytes.size() - (bytes.rfind('\n') + 1));
    return logLinesIn(bytes);
}

QStringList RunOutput::lastLines() const {
    const os::File log(m_path, os::File::Mode::Read);
    if (!log)
        return {};
    const qint64 size = log.size();
    return logLinesIn(log.readAt(std::max(size < m_start ? 0 : m_start, size - bytesAtTheEnd), bytesAtTheEnd));
}

} // namespace lastcall::ports
