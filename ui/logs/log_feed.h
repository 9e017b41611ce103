#pragma once

#include "core/store/stack_paths.h"
#include "core/store/terminal_text.h"

#include <QThread>

namespace lastcall::ui {

/// A line of a log, or a piece of a long one, ready to be shown.
struct LogEntry {
    QString name;
    qint64 time = 0;
    QList<store::Span> spans;
    bool continued = false; ///< It goes on from this name's last entry.
    bool gapBefore = false; ///< Output came faster than it could be shown, and some before this entry was passed over.
};

/// Follows logs on a thread of its own. It hands over one small batch at a time, and only when asked for the next,
/// so no flood can swamp the GUI thread or pile up in memory.
class LogFeed : public QObject {
    Q_OBJECT

public:
    LogFeed();
    ~LogFeed() override;

    /// Begins with the last lines of these logs; with no names, of all. The first batch comes unasked.
    void open(const store::StackPaths &paths, const QStringList &names);
    /// Nothing is read or watched until the next open().
    void close();
    /// Asks for one more batch, which comes when there is something in it.
    void requestMore();

signals:
    void arrived(const QList<lastcall::ui::LogEntry> &entries);

private:
    class Follower;

    QThread m_thread;
    Follower *m_follower = nullptr;
    int m_generation = 0;
};

} // namespace lastcall::ui
