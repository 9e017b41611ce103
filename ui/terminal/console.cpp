#include "ui/terminal/console.h"

#include "core/store/log_reader.h"

namespace lastcall::terminal {
namespace {

constexpr qsizetype megabyte = qsizetype{1024} * 1024;
constexpr qsizetype longestOpenLine = megabyte;

} // namespace

Console::Console() {
    m_prefixes.expect({store::engineLogName});
    // A person should see a prompt or a row of dots; a program should get whole lines.
    m_openLinesTimer.setSingleShot(true);
    m_openLinesTimer.setInterval(std::chrono::milliseconds(500));
    connect(&m_openLinesTimer, &QTimer::timeout, this, [this] {
        for (const QString &name : m_openLines.keys())
            endOutput(name);
    });
}

Console::~Console() {
    setFooter({});
    m_out.write(missedNotice());
}

void Console::output(const QString &name, std::string_view bytes, qint64 missedBefore) {
    // A terminal is slow, and what is queued for it delays the shutdown's progress.
    const bool full = m_out.backlog() > (m_interactive ? 1 : 16) * megabyte;
    m_missed += missedBefore + (full ? std::ssize(bytes) : 0);
    if (full || missedBefore > 0)
        m_missed += m_openLines.take(name).size();
    if (full)
        return;

    const QByteArray prefix = m_prefixes.of(name);
    QByteArray lines = missedNotice();
    QByteArray open = m_openLines.take(name);
    for (std::size_t end = 0; (end = bytes.find('\n')) != std::string_view::npos; bytes.remove_prefix(end + 1)) {
        open.append(bytes.data(), static_cast<qsizetype>(end));
        lines += line(prefix, open);
        open.resize(0);
    }
    open.append(bytes.data(), std::ssize(bytes));
    if (open.size() > longestOpenLine)
        lines += line(prefix, open);
    else if (!open.isEmpty())
        m_openLines.insert(name, open);
    if (m_interactive && !m_openLines.isEmpty() && !m_openLinesTimer.isActive())
        m_openLinesTimer.start();
    print(lines);
}

void Console::endOutput(const QString &name) {
    if (const QByteArray open = m_openLines.take(name); !open.isEmpty())
        print(line(m_prefixes.of(name), open));
}

void Console::note(const QString &text, bool problem) {
    const bool toError = problem && !m_streamsAreOne;
    if (toError) {
        if (m_error.backlog() < megabyte)
            m_error.write("lastcall: " + text.toUtf8() + '\n');
    } else if (!m_discarded && m_out.backlog() < 32 * megabyte) {
        const QByteArray colour = problem && m_coloured ? "\x1b[31m" : "";
        print(line(m_prefixes.of(store::engineLogName), colour + text.toUtf8()));
    }
}

void Console::setFooter(const QStringList &lines) {
    if (!m_interactive || (lines.isEmpty() && m_footer.isEmpty()) || (!lines.isEmpty() && m_out.backlog() > megabyte))
        return;
    // Wrapping is off while it is drawn, so that each line takes one row whatever the terminal's width.
    m_footer = lines.isEmpty() ? QByteArray() : "\x1b[?7l" + lines.join('\n').toUtf8() + "\x1b[?7h";
    m_out.write(m_eraseFooter + m_footer);
    const QByteArray up = lines.size() > 1 ? "\x1b[" + QByteArray::number(lines.size() - 1) + 'A' : QByteArray();
    m_eraseFooter = lines.isEmpty() ? QByteArray() : '\r' + up + "\x1b[J";
}

QByteArray Console::line(const QByteArray &prefix, QByteArrayView text) const {
    return prefix + shown(text, m_interactive, m_coloured) + '\n';
}

void Console::print(const QByteArray &lines) {
    if (!lines.isEmpty())
        m_out.write(m_footer.isEmpty() ? lines : m_eraseFooter + lines + m_footer);
}

QByteArray Console::missedNotice() {
    if (m_missed == 0)
        return {};
    return line(m_prefixes.of(store::engineLogName),
                QByteArray::number(std::exchange(m_missed, 0)) + " bytes came too fast to show; see `lastcall logs`");
}

} // namespace lastcall::terminal
