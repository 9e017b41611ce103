#include "ui/terminal/log_printer.h"

#include "ui/terminal/stream.h"

#include <QDateTime>

namespace lastcall::terminal {

LogPrinter::LogPrinter(const QStringList &names, bool prefixed, bool timestamps)
    : m_prefixed(prefixed), m_timestamps(timestamps) {
    m_prefixes.expect(names);
}

bool LogPrinter::print(const QList<store::LogLine> &lines) {
    QByteArray text;
    for (const store::LogLine &line : lines) {
        if (m_open != line.name) {
            if (m_open)
                text += '\n';
            if (m_timestamps)
                text += QDateTime::fromMSecsSinceEpoch(line.time).toString("yyyy-MM-dd HH:mm:ss.zzz ").toLatin1();
            if (m_prefixed)
                text += m_prefixes.of(line.name);
        }
        text += shown(line.text, m_interactive, m_coloured);
        m_open = line.partial ? std::optional(line.name) : std::nullopt;
        if (!line.partial)
            text += '\n';
    }
    return writeAll(Stream::Out, text);
}

void LogPrinter::finish() {
    if (std::exchange(m_open, std::nullopt))
        writeAll(Stream::Out, "\n");
}

} // namespace lastcall::terminal
