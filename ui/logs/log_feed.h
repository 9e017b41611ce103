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
    bool continued = false; ///< It continues the line of the previous entry with this name.
    bool gapBefore = false; ///< Output came faster than it could be shown, and some before this entry was passed over.
};

/// Follows logs on a thread of its own. It hands over one small batch at a time, and only when asked for the next,
/// so no flood can swamp the GUI thread or pile up in memory.
class LogFeed : public QObject {
    Q_OBJECT

public:
    LogFeed();
    ~LogFeed() override;

    /// Begins to follow these logs, or all if there are no names, from their last lines. The first batch comes without
    /// being asked for.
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
