#pragma once

#include "core/keeper/messages.h"

#include <QObject>
#include <QSocketNotifier>

#include <map>
#include <set>

namespace lastcall::services {

/// Reaps this process's children. Those are the nursery, the processes of a keeper that has died and, in process 1
/// of a container, everybody's orphans. So the engine cannot use QProcess.
class Orphanage : public QObject {
public:
    Orphanage();

    /// See KeeperSource.
    std::vector<os::ProcessId> straysOf(const keeper::Slot &lost, const std::vector<keeper::Slot> &all,
                                        std::int64_t nursery);
    std::optional<keeper::Exit> exitOf(std::int64_t pid);

    /// Asks every descendant to stop, and soon kills those that have not. It blocks.
    void sweep();

private:
    void reap();

    QSocketNotifier m_childEnded;
    bool m_allChildrenOurs = false;
    std::map<std::int64_t, keeper::Exit> m_exits;
    std::set<os::ProcessId> m_handedOut;
};

} // namespace lastcall::services
