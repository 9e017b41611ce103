#include "core/keeper/tracker_posix.h"

namespace lastcall::keeper {

Tracker::Tracker(Mark mark, os::ProcessId main, os::ProcessId holder, const std::vector<os::ProcessId> &known)
    : m_mark(std::move(mark)), m_main(main), m_holder(holder), m_known(known.begin(), known.end()) {
    m_known.insert(main);
}

const std::vector<os::ProcessInfo> &Tracker::refresh() {
    m_members = scan();
    // A scan can miss a process that forks and exits meanwhile, so an empty result is checked by a second scan.
    if (m_members.empty())
        m_members = scan();
    m_known.clear();
    for (const os::ProcessInfo &member : m_members)
        m_known.insert(member.id);
    m_needsPolling = !m_watch.watch(m_members);
    return m_members;
}

std::vector<os::ProcessInfo> Tracker::scan() const {
    const std::vector<os::ProcessInfo> table = os::listProcesses();
    const auto isProven = [this](const os::ProcessInfo &process) {
        return m_known.contains(process.id) || (process.id.birth >= m_main.birth && m_mark.isOn(process.id.pid));
    };
    std::set<std::int64_t> proven;
    const std::int64_t session = m_holder.pid > 0 ? m_holder.pid : m_main.pid;
    bool sessionIsOurs = false;
    for (const os::ProcessInfo &process : table) {
        sessionIsOurs |= session > 0 && process.id == m_holder;
        if (isProven(process)) {
            proven.insert(process.id.pid);
            sessionIsOurs |= session > 0 && process.session == session;
        }
    }

    std::vector<os::ProcessInfo> members;
    std::vector<std::int64_t> ancestors;
    for (const os::ProcessInfo &process : table) {
        if (process.id == m_holder ||
            (!proven.contains(process.id.pid) && !(sessionIsOurs && process.session == session)))
            continue;
        ancestors.push_back(process.id.pid);
        if (!process.zombie)
            members.push_back(process);
    }
    const std::vector<os::ProcessInfo> rest = os::descendants(table, std::move(ancestors));
    members.insert(members.end(), rest.begin(), rest.end());
    return members;
}

} // namespace lastcall::keeper
