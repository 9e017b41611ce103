#pragma once

#include "ui/logs/log_feed.h"
#include "ui/logs/whole_log.h"

#include <QPlainTextEdit>
#include <QTimer>

namespace lastcall::ui {

/// The newest lines of some logs. It follows them while it is scrolled to the end, holds still otherwise, and reads
/// nothing while it is hidden. For a search, it shows an excerpt in their place.
class LogView : public QPlainTextEdit {
    Q_OBJECT

public:
    static constexpr int mostLines = 5000;
    static constexpr int mostLetters = 600'000;

    explicit LogView(store::StackPaths paths);

    /// With no names it shows all logs, and puts the name of its service or hook before each line.
    void showLogs(const QStringList &names);
    const WholeLog &log() const { return m_log; }

    void setFollowing(bool following);

    /// Marks this text wherever it is in view, and goes to the last place that has it.
    void mark(const QString &text);
    /// It stays until the view follows again.
    void showExcerpt(const LogExcerpt &excerpt);
    /// Selects the marked text in the line that begins with this entry of the excerpt.
    void selectMatchFrom(qsizetype entry);
    /// Copies the selection, or everything if nothing is selected.
    void copyText();

signals:
    void followingChanged(bool following);
    /// It has dropped all that it showed.
    void restarted();

protected:
    void showEvent(QShowEvent *event) override;
    void hideEvent(QHideEvent *event) override;
    void changeEvent(QEvent *event) override;

private:
    void restart();
    void take(const QList<LogEntry> &entries);
    void fitNames(const QList<LogEntry> &entries);
    void insert(QTextCursor &cursor, const LogEntry &entry);
    void insertRemark(QTextCursor &cursor, const QString &remark);
    bool showsExcerpt() const { return !m_entryPositions.isEmpty(); }
    void goTo(const QTextCursor &place);
    QTextCharFormat formatOf(const store::TextStyle &style) const;
    void dropOldLines();
    void scrollToEnd();
    void markMatches();

    WholeLog m_log;
    LogFeed m_feed;
    QTimer m_pause;
    QList<LogEntry> m_held;      ///< A batch that came while the view was holding still.
    QList<int> m_entryPositions; ///< Where each entry of the excerpt begins, and where the last ends.
    QString m_lastName;
    QString m_sought;
    qsizetype m_nameWidth = 0;
    bool m_following = true;
    bool m_adjusting = false;
};

} // namespace lastcall::ui
