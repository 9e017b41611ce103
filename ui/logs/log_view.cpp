#include "ui/logs/log_view.h"

#include "core/store/log_reader.h"
#include "ui/logs/ansi_colors.h"
#include "ui/style/labels.h"

#include <QClipboard>
#include <QDateTime>
#include <QGuiApplication>
#include <QScopedValueRollback>
#include <QScrollBar>
#include <QTextBlock>

namespace lastcall::ui {

LogView::LogView(store::StackPaths paths) : m_log{std::move(paths), {}} {
    setAccessibleName(tr("Log"));
    setPlaceholderText(tr("Nothing has been written yet."));
    setReadOnly(true);
    setUndoRedoEnabled(false);
    setTextInteractionFlags(Qt::TextSelectableByMouse | Qt::TextSelectableByKeyboard);
    setTabChangesFocus(true);
    setFrameShape(QFrame::NoFrame);
    setFont(fixedFont());
    document()->setDocumentMargin(8);

    // A short rest after each batch leaves the GUI thread free for input and painting.
    m_pause.setSingleShot(true);
    m_pause.setInterval(15);
    connect(&m_pause, &QTimer::timeout, &m_feed, &LogFeed::requestMore);
    connect(&m_feed, &LogFeed::arrived, this, &LogView::take);
    QScrollBar *bar = verticalScrollBar();
    connect(bar, &QScrollBar::actionTriggered, this, [this, bar] {
        setFollowing(bar->sliderPosition() >= bar->maximum() && !textCursor().hasSelection() && !showsExcerpt());
    });
    connect(bar, &QScrollBar::rangeChanged, this, &LogView::scrollToEnd);
    connect(bar, &QScrollBar::valueChanged, this, &LogView::markMatches);
    connect(this, &QPlainTextEdit::cursorPositionChanged, this, [this, bar] {
        if (!m_adjusting && (textCursor().hasSelection() || bar->value() < bar->maximum()))
            setFollowing(false);
    });
}

void LogView::showLogs(const QStringList &names) {
    if (std::exchange(m_log.names, names) != names)
        restart();
}

void LogView::restart() {
    const QScopedValueRollback adjusting(m_adjusting, true);
    m_pause.stop();
    m_held.clear();
    m_entryPositions.clear();
    m_lastName.clear();
    clear();
    setFollowing(true);
    if (isVisible())
        m_feed.open(m_log.paths, m_log.names);
    else
        m_feed.close();
    emit restarted();
}

void LogView::setFollowing(bool following) {
    if (std::exchange(m_following, following) == following)
        return;
    emit followingChanged(following);
    if (!following)
        return;
    if (showsExcerpt())
        restart();
    const QScopedValueRollback adjusting(m_adjusting, true);
    moveCursor(QTextCursor::End);
    if (!m_held.isEmpty())
        take(std::exchange(m_held, {}));
    scrollToEnd();
}

void LogView::take(const QList<LogEntry> &entries) {
    if (!m_following) {
        m_held = entries;
        return;
    }
    const QScopedValueRollback adjusting(m_adjusting, true);
    fitNames(entries);
    dropOldLines();
    QTextCursor cursor(document());
    cursor.movePosition(QTextCursor::End);
    cursor.beginEditBlock();
    for (const LogEntry &entry : entries) {
        if (entry.replaces && entry.name == m_lastName) {
            cursor.select(QTextCursor::BlockUnderCursor);
            cursor.removeSelectedText();
        }
        insert(cursor, entry);
    }
    cursor.endEditBlock();
    scrollToEnd();
    markMatches();
    m_pause.start();
}

void LogView::showExcerpt(const LogExcerpt &excerpt) {
    const QScopedValueRollback adjusting(m_adjusting, true);
    m_pause.stop();
    m_feed.close();
    m_held.clear();
    m_entryPositions.clear();
    m_lastName.clear();
    setFollowing(false);
    clear();
    fitNames(excerpt.entries);
    QTextCursor cursor(document());
    cursor.beginEditBlock();
    if (excerpt.linesBefore)
        insertRemark(cursor, tr("… the log has earlier lines …"));
    for (const LogEntry &entry : excerpt.entries) {
        m_entryPositions.append(cursor.position());
        insert(cursor, entry);
    }
    m_entryPositions.append(cursor.position());
    if (excerpt.linesAfter)
        insertRemark(cursor, tr("… the log has later lines; Follow shows the newest …"));
    cursor.endEditBlock();
}

void LogView::fitNames(const QList<LogEntry> &entries) {
    for (const LogEntry &entry : entries)
        m_nameWidth = std::clamp<qsizetype>(entry.name.size(), m_nameWidth, 16);
}

void LogView::insertRemark(QTextCursor &cursor, const QString &remark) {
    if (!cursor.atStart())
        cursor.insertBlock();
    cursor.insertText(remark, formatOf({.faint = true}));
    m_lastName.clear();
}

void LogView::insert(QTextCursor &cursor, const LogEntry &entry) {
    constexpr int longestJoined = 2000;
    QTextCharFormat muted;
    muted.setForeground(toneColor(Tone::Muted, palette()));
    if (entry.gapBefore)
        insertRemark(cursor, tr("… output came too fast to show it all; the log files have more …"));
    if (!entry.continued || entry.replaces || entry.name != m_lastName || cursor.positionInBlock() > longestJoined) {
        if (!cursor.atStart())
            cursor.insertBlock();
        cursor.insertText(QDateTime::fromMSecsSinceEpoch(entry.time).time().toString("hh:mm:ss "), muted);
        if (m_log.showsNames()) {
            QTextCharFormat source;
            source.setForeground(nameColor(entry.name, palette()));
            cursor.insertText(entry.name.leftJustified(m_nameWidth) + ' ',
                              entry.name == store::engineLogName ? muted : source);
        }
    }
    m_lastName = entry.name;
    for (const store::Span &span : entry.spans)
        cursor.insertText(span.text, entry.name == store::engineLogName ? muted : formatOf(span.style));
}

QTextCharFormat LogView::formatOf(const store::TextStyle &style) const {
    // The document keeps every format that it has ever seen, so the 16 million RGB colours are rounded to 512.
    const auto thinned = [](int color) { return color >= store::TextStyle::rgbFlag ? color & ~0x1f1f1f : color; };
    const bool dark = isDark(palette());
    QTextCharFormat format;
    if (style.background >= 0) {
        const QColor ground = ansiColor(thinned(style.background), dark, false);
        format.setBackground(ground);
        format.setForeground(qGray(ground.rgb()) > 140 ? Qt::black : Qt::white);
    } else if (style.foreground >= 0) {
        format.setForeground(ansiColor(thinned(style.foreground), dark, true));
    } else if (style.faint) {
        format.setForeground(toneColor(Tone::Muted, palette()));
    }
    if (style.bold)
        format.setFontWeight(QFont::Bold);
    if (style.italic)
        format.setFontItalic(true);
    if (style.underline)
        format.setFontUnderline(true);
    return format;
}

void LogView::dropOldLines() {
    const int byLines = document()->findBlockByNumber(std::max(0, blockCount() - mostLines)).position();
    const int byLetters = document()->findBlock(std::max(0, document()->characterCount() - mostLetters)).position();
    QTextCursor old(document());
    old.setPosition(std::max(byLines, byLetters), QTextCursor::KeepAnchor);
    old.removeSelectedText();
}

void LogView::scrollToEnd() {
    if (m_following)
        verticalScrollBar()->setValue(verticalScrollBar()->maximum());
}

void LogView::mark(const QString &text) {
    m_sought = text;
    const QTextCursor last = document()->find(text, document()->characterCount() - 1, QTextDocument::FindBackward);
    if (!last.isNull())
        goTo(last);
    markMatches();
}

void LogView::selectMatchFrom(qsizetype entry) {
    QTextCursor place(document());
    place.setPosition(m_entryPositions.at(entry + 1));
    const QTextCursor match = document()->find(m_sought, m_entryPositions.at(entry));
    // A match that spans two pieces of a long line cannot be selected.
    goTo(match.isNull() ? place : match);
    markMatches();
}

void LogView::goTo(const QTextCursor &place) {
    setFollowing(false);
    setTextCursor(place);
    centerCursor();
}

/// Marks only the matches that are in view, so that the cost does not grow with the log.
void LogView::markMatches() {
    constexpr qsizetype mostMarks = 300;
    if (m_sought.isEmpty() && extraSelections().isEmpty())
        return;
    QTextCharFormat marked;
    marked.setBackground(blend(palette().color(QPalette::Base), QColor(0xffc53d), isDark(palette()) ? 0.35F : 0.55F));
    QList<QTextEdit::ExtraSelection> marks;
    QTextBlock block = firstVisibleBlock();
    for (int lines = height() / fontMetrics().height() + 1; lines > 0 && block.isValid() && !m_sought.isEmpty();
         --lines, block = block.next()) {
        const QString text = block.text();
        for (qsizetype at = text.indexOf(m_sought, 0, Qt::CaseInsensitive); at >= 0 && marks.size() < mostMarks;
             at = text.indexOf(m_sought, at + m_sought.size(), Qt::CaseInsensitive)) {
            QTextCursor match(block);
            match.setPosition(block.position() + static_cast<int>(at));
            match.setPosition(match.position() + static_cast<int>(m_sought.size()), QTextCursor::KeepAnchor);
            marks.append({match, marked});
        }
    }
    setExtraSelections(marks);
}

void LogView::copyText() {
    if (textCursor().hasSelection())
        copy();
    else
        QGuiApplication::clipboard()->setText(toPlainText());
}

void LogView::showEvent(QShowEvent *event) {
    QPlainTextEdit::showEvent(event);
    restart();
}

void LogView::hideEvent(QHideEvent *event) {
    QPlainTextEdit::hideEvent(event);
    restart();
    m_feed.close(); // A minimised window still counts as visible.
}

void LogView::changeEvent(QEvent *event) {
    QPlainTextEdit::changeEvent(event);
    if (event->type() == QEvent::PaletteChange)
        restart();
}

} // namespace lastcall::ui
