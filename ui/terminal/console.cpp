#include "ui/terminal/console.h"

#include "core/store/log_reader.h"

namespace lastcall::terminal {
namespace {

constexpr qsizetype megabyte = qsizetype{1024} * 1024;
constexpr qsizetype longestOpenLine = megabyte;

} // namespace

Console::Console()
    : m_out(Stream::Out, [this] { QMetaObject::invokeMethod(this, &Console::onReaderLeft, Qt::QueuedConnection); }) {
    // A failed write would tell us too, but the services may be quiet for hours.
    if (const auto descriptor = watchableDescriptor(Stream::Out))
        connect(&m_readerWatch.emplace(*descriptor, QSocketNotifier::Exception), &QSocketNotifier::activated, this,
                &Console::onReaderLeft);
    m_prefixes.expect({store::engineLogName});
    // In a terminal, a line with no end yet, such as a prompt or a row of dots, is shown after a moment. A program that
    // reads the output gets whole lines only.
    m_openLinesTimer.setSingleShot(true);
    m_openLinesTimer.setInterval(std::chrono::milliseconds(500));
    connect(&m_openLinesTimer, &QTimer::timeout, this, [this] {
        for (const QString &name : m_openLines.keys())
            endOutput(name);
    });
}

Console::~Console() {
    setFooter({});
    print(missedNotice());
}

void Console::output(const QString &name, std::string_view bytes, qint64 missedBefore) {
    // Less may queue up for a terminal: it is slow, and a shutdown's progress would be shown only after all of that.
    const bool full = backlog() > (m_interactive ? 1 : 16) * megabyte;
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
    } else if (!m_discarded && backlog() < 32 * megabyte) {
        const QByteArray colour = problem && m_coloured ? "\x1b[31m" : "";
        print(line(m_prefixes.of(store::engineLogName), colour + text.toUtf8()));
    }
}

void Console::tellUser(const QString &text) {
    if (isTerminal(Stream::Out))
        note(text, false);
    else if (m_streamsAreOne)
        writeToTerminal("lastcall: " + text.toUtf8() + '\n');
    else
        note(text, true);
}

void Console::pause() {
    setFooter({});
    m_error.flush();
    if (m_kept || !isTerminal(Stream::Out))
        return;
    m_out.flush();
    m_kept.emplace();
}

void Console::resume() {
    print(std::exchange(m_kept, std::nullopt).value_or(QByteArray()));
}

void Console::setFooter(const QStringList &lines) {
    if (m_interactive && (m_kept || isInBackground())) {
        // The cursor is the shell's now, so even erasing the last footer would hit the wrong lines.
        m_footer.clear();
        m_eraseFooter.clear();
        return;
    }
    if (!m_interactive || (lines.isEmpty() && m_footer.isEmpty()) || (!lines.isEmpty() && m_out.backlog() > megabyte))
        return;
    // Wrapping is off while the footer is drawn, so that each line takes one row whatever the terminal's width.
    m_footer = lines.isEmpty() ? QByteArray() : "\x1b[?7l" + lines.join('\n').toUtf8() + "\x1b[?7h";
    m_out.write(m_eraseFooter + m_footer);
    const QByteArray up = lines.size() > 1 ? "\x1b[" + QByteArray::number(lines.size() - 1) + 'A' : QByteArray();
    m_eraseFooter = lines.isEmpty() ? QByteArray() : '\r' + up + "\x1b[J";
}

void Console::onReaderLeft() {
    if (m_readerWatch)
        m_readerWatch->setEnabled(false);
    if (!std::exchange(m_readerLeft, true))
        emit readerLeft();
}

qsizetype Console::backlog() const {
    return m_out.backlog() + (m_kept ? m_kept->size() : 0);
}

QByteArray Console::line(const QByteArray &prefix, QByteArrayView text) const {
    return prefix + shown(text, m_interactive, m_coloured) + '\n';
}

void Console::print(const QByteArray &lines) {
    if (m_kept)
        *m_kept += lines;
    else if (!lines.isEmpty())
        m_out.write(m_footer.isEmpty() ? lines : m_eraseFooter + lines + m_footer);
}

QByteArray Console::missedNotice() {
    if (m_missed == 0)
        return {};
    return line(m_prefixes.of(store::engineLogName),
                QByteArray::number(std::exchange(m_missed, 0)) + " bytes came too fast to show; see `lastcall logs`");
}

} // namespace lastcall::terminal
