#pragma once

#include "ui/logs/log_entry.h"

#include <QThread>

namespace lastcall::ui {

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
