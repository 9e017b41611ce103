#include "ui/terminal/log_printer.h"

#include "core/logs/escape_parser.h"
#include "ui/terminal/stream.h"

#include <QDateTime>

namespace lastcall::terminal {
namespace {

/// Where a part of a line can be cut without splitting a character, or an escape sequence of the usual length.
qsizetype safeEnd(QByteArrayView part) {
    const qsizetype earliest = std::max<qsizetype>(part.size() - 256, 0);
    if (const qsizetype escape = part.sliced(earliest).lastIndexOf('\x1b'); escape >= 0) {
        std::string_view sequence(part.begin() + earliest + escape, part.end());
        if (!logs::EscapeParser().next(sequence))
            return earliest + escape;
    }
    for (qsizetype at = part.size() - 1; at >= std::max<qsizetype>(part.size() - 3, 0); --at)
        if (static_cast<unsigned char>(part[at]) >= 0xc0)
            return part.sliced(at).isValidUtf8() ? part.size() : at;
    return part.size();
}

} // namespace

LogPrinter::LogPrinter(const QStringList &names, Options options) : m_options(options) {
    m_prefixes.expect(names);
}

bool LogPrinter::print(const QList<store::LogLine> &lines) {
    QByteArray text;
    for (const store::LogLine &line : m_options.raw ? lines : store::withRedrawsJoined(lines)) {
        Source &source = m_sources.try_emplace(line.name, Source{LineFilter(m_reader)}).first->second;
        const QByteArray part = m_options.raw ? line.text : source.takePart(line);
        const bool replaces = !m_options.raw && m_redraws.replacesEarlier(line);
        // A part with no text, such as the end of a line that another's has cut short, is not worth a line of its own.
        if (!m_options.raw && m_open != line.name && (line.partial || source.begun) &&
            store::withoutControls(part, store::Colours::Drop).isEmpty()) {
            QByteArray unshown;
            source.filter.append(unshown, part); // Its colours still apply.
            source.begun &= line.partial;
            continue;
        }
        source.begun = line.partial;
        if (replaces || m_open != line.name) {
            if (m_open)
                text += '\n';
            if (m_options.timestamps)
                text += QDateTime::fromMSecsSinceEpoch(line.time).toString("yyyy-MM-dd HH:mm:ss.zzz ").toLatin1();
            if (m_options.prefixed)
                text += m_prefixes.of(line.name);
        }
        if (m_options.raw)
            text += part;
        else
            source.filter.append(text, part);
        m_open = line.partial ? std::optional(line.name) : std::nullopt;
        if (!line.partial)
            text += '\n';
    }
    return writeAll(Stream::Out, text);
}

void LogPrinter::finish() {
    if (m_open)
        print({{.name = *m_open}});
}

QByteArray LogPrinter::Source::takePart(const store::LogLine &line) {
    QByteArray part = heldBack.isEmpty() ? line.text : heldBack + line.text;
    const qsizetype end = line.partial ? safeEnd(part) : part.size();
    heldBack = part.sliced(end);
    part.truncate(end);
    return part;
}

} // namespace lastcall::terminal
