#include "core/runs/child_reaper_posix.h"

#include "core/keeper/spawn_posix.h"
#include "core/os/process_control_posix.h"

#include <sys/wait.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <thread>

namespace lastcall::runs {
namespace {

constexpr std::size_t mostExitsRemembered = 4096;

std::atomic<int> childSignalWriter = -1;

/// Readable after SIGCHLD. The pipe lasts as long as the process.
int childSignalReader() {
    static const int reader = [] {
        os::Ends pipe = os::makePipe();
        os::setNonBlocking(pipe.reader.get());
        os::setNonBlocking(pipe.writer.get());
        childSignalWriter = pipe.writer.release();
        struct sigaction action {};
        action.sa_flags = SA_RESTART | SA_NOCLDSTOP;
        action.sa_handler = [](int) {
            const int saved = errno;
            [[maybe_unused]] const ssize_t written = ::write(childSignalWriter, "", 1);
            errno = saved;
        };
        ::sigaction(SIGCHLD, &action, nullptr);
        return pipe.reader.release();
    }();
    return reader;
}

bool hasChildren() {
    siginfo_t info{};
    return ::waitid(P_ALL, 0, &info, WEXITED | WNOHANG | WNOWAIT) == 0;
}

} // namespace

ChildReaper::ChildReaper() : m_childEnded(childSignalReader(), QSocketNotifier::Read) {
    reap();
    // A shell script that ends in `exec lastcall` passes its children on to the engine, and those must be left alone.
    m_allChildrenOurs = os::ownPid() != 1 && !hasChildren() && os::becomeSubreaper();
    connect(&m_childEnded, &QSocketNotifier::activated, this, [this] {
        std::array<char, 256> bytes{};
        if (::read(childSignalReader(), bytes.data(), bytes.size()) > 0)
            reap();
    });
}

std::vector<os::ProcessId> ChildReaper::orphansOf(const keeper::Slot &lost, const std::vector<keeper::Slot> &all,
                                                  std::int64_t forkServer) {
    // A keeper can find a process by its mark or its session. Only a daemon that has dropped both has to be found here.
    const auto accountedFor = [&](const os::ProcessInfo &process) {
        return process.id.pid == forkServer || process.session == forkServer ||
               std::ranges::any_of(all,
                                   [&](const keeper::Slot &slot) {
                                       return slot.keeper == process.id || slot.main.pid == process.session ||
                                              slot.holder.pid == process.session;
                                   }) ||
               os::startedWith(process.id.pid, std::string(keeper::markVariable) + '=');
    };
    std::vector<os::ProcessId> orphans;
    if (!m_allChildrenOurs)
        return orphans;
    for (const os::ProcessInfo &process : unsparedDescendants())
        if (process.parent == os::ownPid() && process.id.birth >= lost.main.birth && !accountedFor(process) &&
            m_handedOut.insert(process.id).second)
            orphans.push_back(process.id);
    return orphans;
}

std::optional<keeper::Exit> ChildReaper::exitOf(std::int64_t pid) {
    reap();
    auto entry = m_exits.extract(pid);
    return entry ? std::optional(std::move(entry.mapped())) : std::nullopt;
}

void ChildReaper::spare(const std::vector<keeper::LeftProcess> &left, const std::string &mark) {
    std::erase_if(m_spared, [](const os::ProcessId &process) { return !os::isAlive(process); });
    for (const keeper::LeftProcess &process : left)
        m_spared.insert(process.id);
    m_sparedMarks.insert(mark + '\0');
}

std::vector<os::ProcessInfo> ChildReaper::unsparedDescendants() const {
    std::vector<os::ProcessInfo> found = os::descendants(os::listProcesses(), {os::ownPid()});
    // Parents come before their children.
    std::set<std::int64_t> spared;
    for (const os::ProcessInfo &process : found) {
        const auto bears = [&process](const std::string &mark) { return os::startedWith(process.id.pid, mark); };
        if (m_spared.contains(process.id) || spared.contains(process.parent) ||
            std::ranges::any_of(m_sparedMarks, bears))
            spared.insert(process.id.pid);
    }
    std::erase_if(found, [&spared](const os::ProcessInfo &process) {
        return spared.contains(process.id.pid) || spared.contains(process.session);
    });
    return found;
}

void ChildReaper::stopDescendants() {
    constexpr int roundsOfGrace = 30;
    for (int round = 0; m_allChildrenOurs && round < 2 * roundsOfGrace; ++round) {
        reap();
        if (!hasChildren() || (!m_spared.empty() && unsparedDescendants().empty()))
            return;
        if (round == 0 || round >= roundsOfGrace)
            for (const os::ProcessInfo &process : unsparedDescendants())
                os::signalProcess(process.id, round == 0 ? SIGTERM : SIGKILL);
        std::this_thread::sleep_for(std::chrono::milliseconds(5));
    }
}

void ChildReaper::reap() {
    int status = 0;
    for (pid_t pid = 0; (pid = ::waitpid(-1, &status, WNOHANG)) > 0;) {
        if (m_exits.size() >= mostExitsRemembered)
            m_exits.clear();
        m_exits[pid] = keeper::exitFromStatus(status);
    }
}

} // namespace lastcall::runs
