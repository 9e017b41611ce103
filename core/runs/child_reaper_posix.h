#pragma once

#include "core/keeper/messages.h"

#include <QObject>
#include <QSocketNotifier>

#include <map>
#include <set>

namespace lastcall::runs {

/// Reaps all the engine's children: the fork server, the orphans of a keeper that has died and, when the engine is
/// process 1 of a container, every other orphan. It would also reap a QProcess's child, so the engine cannot use
/// QProcess.
class ChildReaper : public QObject {
public:
    ChildReaper();

    /// See KeeperSource::orphansOf(). No process is returned twice.
    std::vector<os::ProcessId> orphansOf(const keeper::Slot &lost, const std::vector<keeper::Slot> &all,
                                         std::int64_t forkServer);
    /// How a child that has been reaped ended. Each answer is given once.
    std::optional<keeper::Exit> exitOf(std::int64_t pid);

    /// These were left running by the command with this mark. They, and whatever comes of them, are never orphans.
    void spare(const std::vector<keeper::LeftProcess> &left, const std::string &mark);

    /// Asks every descendant that is not spared to stop, and soon kills those that have not. It blocks.
    void stopDescendants();

private:
    void reap();
    std::vector<os::ProcessInfo> unsparedDescendants() const;

    QSocketNotifier m_childEnded;
    bool m_allChildrenOurs = false;
    std::map<std::int64_t, keeper::Exit> m_exits;
    std::set<os::ProcessId> m_handedOut;
    std::set<os::ProcessId> m_spared;
    std::set<std::string> m_sparedMarks;
};

} // namespace lastcall::runs
