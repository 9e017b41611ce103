#include "ui/terminal/console.h"

#include "core/store/log_reader.h"

#include <QDeadlineTimer>

namespace lastcall::terminal {
namespace {

using PieceKind = Backlog::Piece::Kind;

constexpr qsizetype kilobyte = 1024;
constexpr qsizetype megabyte = 1024 * kilobyte;
constexpr qsizetype longestOpenLine = megabyte;

} // namespace

Console::Console()
    : m_out(Stream::Out,
            {.onFailure = [this] { QMetaObject::invokeMethod(this, &Console::onReaderLeft, Qt::QueuedConnection); },
             .onRoom = [this] { QMetaObject::invokeMethod(this, &Console::showWaiting, Qt::QueuedConnection); }}) {
    // A failed write would tell us too, but the services may be quiet for hours.
    if (const auto descriptor = watchableDescriptor(Stream::Out))
        connect(&m_readerWatch.emplace(*descriptor, QSocketNotifier::Exception), &QSocketNotifier::activated, this,
                &Console::onReaderLeft);
    m_prefixes.expect({store::engineLogName});
    // In a terminal, a line with no end yet, such as a prompt or a row of dots, is shown after a moment. A program that
    // reads the output gets whole lines only.
    m_openLinesTimer.setSingleShot(true);
    m_openLinesTimer.setInterval(std::chrono::milliseconds(500));
    connect(&m_openLinesTimer, &QTimer::timeout, this, &Console::endOpenLines);
}

Console::~Console() {
    setFooter({});
    catchUp();
}

void Console::output(const QString &name, std::string_view bytes, qint64 missedBefore) {
    if (!m_discarded)
        add({name, QByteArray(bytes.data(), std::ssize(bytes)), missedBefore});
}

void Console::endOutput(const QString &name) {
    if (m_waiting.has(name) || m_sources.contains(name))
        add({.name = name, .kind = PieceKind::EndOfRun});
}

void Console::note(const QString &text, bool problem) {
    const bool toError = problem && !m_streamsAreOne;
    if (toError) {
        if (m_error.backlog() < megabyte)
            m_error.write("lastcall: " + text.toUtf8() + '\n');
    } else if (!m_discarded) {
        add({store::engineLogName, (problem ? "\x1b[31m" + text.toUtf8() + "\x1b[39m" : text.toUtf8()) + '\n'});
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
    if (m_paused || !isTerminal(Stream::Out))
        return;
    catchUp();
    m_out.flush();
    m_paused = true;
}

void Console::resume() {
    m_paused = false;
    showWaiting();
}

void Console::setFooter(const QStringList &lines) {
    if (m_interactive && (m_paused || isInBackground())) {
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

void Console::endOpenLines() {
    for (const auto &[name, source] : m_sources)
        if (!source.openLine.isEmpty() && !m_waiting.has(name))
            m_waiting.add({.name = name, .kind = PieceKind::EndOfLine});
    showWaiting();
}

void Console::add(Backlog::Piece piece) {
    m_waiting.add(std::move(piece));
    showWaiting();
    // Less may queue up for a terminal: it is slow, and the newest lines are shown only after all of that.
    m_waiting.shrinkTo((m_interactive ? 1 : 16) * megabyte);
}

/// The writer gets little at a time, since what it has can no longer be left out.
void Console::showWaiting() {
    while (!m_paused && !m_waiting.isEmpty() && m_out.hasRoom((m_interactive ? 32 : 512) * kilobyte))
        show(m_waiting.take());
}

/// Gives the reader a moment to take all that waits, and then gives the writer only the newest of what is left.
void Console::catchUp() {
    if (m_paused)
        return;
    for (const QDeadlineTimer patience(std::chrono::seconds(1)); !m_waiting.isEmpty() && !patience.hasExpired();) {
        const qsizetype before = m_out.backlog();
        m_out.flush();
        if (before > 0 && m_out.backlog() == before)
            break;
        showWaiting();
    }
    m_waiting.shrinkTo(16 * kilobyte);
    while (!m_waiting.isEmpty())
        show(m_waiting.take());
}

void Console::show(const Backlog::Piece &piece) {
    Source &source = m_sources.try_emplace(piece.name, Source{LineFilter(m_reader)}).first->second;
    std::string_view bytes(piece.bytes.data(), static_cast<std::size_t>(piece.bytes.size()));
    QByteArray lines;
    if (piece.missedBefore > 0) {
        // The lines at both ends of the gap are incomplete.
        const std::size_t newline = bytes.find('\n');
        const std::size_t rest = newline == std::string_view::npos ? 0 : newline + 1;
        bytes.remove_prefix(rest);
        lines = missedNotice(piece.name, source.openLine.size() + piece.missedBefore + static_cast<qint64>(rest));
        source = {LineFilter(m_reader)};
    }

    const QByteArray prefix = m_prefixes.of(piece.name);
    const auto endLine = [&](QByteArrayView end) {
        const QByteArrayView line = source.openLine.isEmpty() ? end : QByteArrayView(source.openLine += end);
        const qsizetype before = lines.size();
        lines += prefix;
        source.filter.append(lines, line);
        lines += '\n';
        if (std::exchange(source.shownEarly, false) && store::plainText(line.toByteArray()).isEmpty())
            lines.truncate(before);
        source.openLine.clear();
    };
    for (std::size_t end = 0; (end = bytes.find('\n')) != std::string_view::npos; bytes.remove_prefix(end + 1))
        endLine({bytes.data(), static_cast<qsizetype>(end)});
    source.openLine.append(bytes.data(), std::ssize(bytes));
    if (source.openLine.size() > (piece.kind == PieceKind::Output ? longestOpenLine : 0)) {
        endLine({});
        source.shownEarly = true;
    }
    if (m_interactive && !source.openLine.isEmpty() && !m_openLinesTimer.isActive())
        m_openLinesTimer.start();
    if (piece.kind == PieceKind::EndOfRun)
        m_sources.erase(piece.name);
    if (!lines.isEmpty())
        m_out.write(m_footer.isEmpty() ? lines : m_eraseFooter + lines + m_footer);
}

QByteArray Console::missedNotice(const QString &name, qint64 count) {
    const QString log = name == store::engineLogName ? QStringLiteral("lastcall") : name;
    return m_prefixes.of(store::engineLogName) + QByteArray::number(count) + " bytes from " + log.toUtf8() +
           " came too fast to show; see `lastcall logs " + log.toUtf8() + "`\n";
}

} // namespace lastcall::terminal
