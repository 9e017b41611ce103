#pragma once

#include "core/keeper/messages.h"

#include <QObject>
#include <QSocketNotifier>

#include <map>
#include <set>

namespace lastcall::runs {

/// Reaps this process's children. Those are the fork server, the processes of a keeper that has died and, in process 1
/// of a container, everybody's orphans. So the engine cannot use QProcess.
class ChildReaper : public QObject {
public:
    ChildReaper();

    /// See KeeperSource.
    std::vector<os::ProcessId> orphansOf(const keeper::Slot &lost, const std::vector<keeper::Slot> &all,
                                         std::int64_t forkServer);
    std::optional<keeper::Exit> exitOf(std::int64_t pid);

    /// Asks every descendant to stop, and soon kills those that have not. It blocks.
    void stopDescendants();

private:
    void reap();

    QSocketNotifier m_childEnded;
    bool m_allChildrenOurs = false;
    std::map<std::int64_t, keeper::Exit> m_exits;
    std::set<os::ProcessId> m_handedOut;
};

} // namespace lastcall::runs
