#pragma once

#include "ui/logs/log_feed.h"

#include <QPlainTextEdit>
#include <QTimer>

namespace lastcall::ui {

/// The newest lines of some logs. It follows them while it is scrolled to the end, holds still otherwise, and reads
/// nothing while it is hidden.
class LogView : public QPlainTextEdit {
    Q_OBJECT

public:
    static constexpr int mostLines = 5000;
    static constexpr int mostLetters = 600'000;

    explicit LogView(store::StackPaths paths);

    /// With no names it shows all logs, and puts the name of its service or hook before each line.
    void showLogs(const QStringList &names);

    void setFollowing(bool following);

    /// search() marks every match and goes to the newest. Both functions return whether there is a match.
    bool search(const QString &text);
    bool findAgain(bool backwards);
    /// Copies the selection, or everything if nothing is selected.
    void copyText();

signals:
    void followingChanged(bool following);

protected:
    void showEvent(QShowEvent *event) override;
    void hideEvent(QHideEvent *event) override;
    void changeEvent(QEvent *event) override;

private:
    void restart();
    void take(const QList<LogEntry> &entries);
    void insert(QTextCursor &cursor, const LogEntry &entry);
    QTextCharFormat formatOf(const store::TextStyle &style) const;
    void dropOldLines();
    void scrollToEnd();
    void markMatches();

    store::StackPaths m_paths;
    QStringList m_names;
    LogFeed m_feed;
    QTimer m_pause;
    QList<LogEntry> m_held; ///< A batch that came while the view was holding still.
    QString m_lastName;
    QString m_sought;
    qsizetype m_nameWidth = 0;
    bool m_following = true;
    bool m_adjusting = false;
};

} // namespace lastcall::ui
