#include "core/runs/keeper_source.h"

#include "core/keeper/left_processes.h"
#include "core/keeper/link_posix.h"
#include "core/keeper/spawn_posix.h"
#include "core/os/environment.h"
#include "core/os/file.h"
#include "core/os/process_control_posix.h"
#include "core/runs/child_reaper_posix.h"

#include <QDeadlineTimer>
#include <QTimer>

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <deque>

namespace lastcall::runs {
namespace {

using namespace std::chrono_literals;

constexpr auto exitWait = 250ms;

/// The engine needs a descriptor for each keeper. Returns the limit that it was started with.
rlim_t raiseDescriptorLimit() {
    static const rlim_t original = [] {
        rlimit limit{};
        ::getrlimit(RLIMIT_NOFILE, &limit);
        const rlim_t given = limit.rlim_cur;
        limit.rlim_cur = std::max(given, std::min<rlim_t>(limit.rlim_max, 10240));
        ::setrlimit(RLIMIT_NOFILE, &limit);
        return given;
    }();
    return original;
}

/// Starts the fork server in a session of its own, with every signal at its default. Returns an error number, or 0.
int spawnForkServer(const std::string &program, int socket, pid_t &pid) {
    posix_spawn_file_actions_t actions;
    ::posix_spawn_file_actions_init(&actions);
    ::posix_spawn_file_actions_adddup2(&actions, socket, keeper::forkServerDescriptor);
    for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO})
        ::posix_spawn_file_actions_addopen(&actions, stream, "/dev/null", O_RDWR, 0);
    posix_spawnattr_t attributes;
    ::posix_spawnattr_init(&attributes);
    sigset_t all;
    std::memset(&all, 0xff, sizeof all); // sigfillset() leaves out two signals, which glibc then sets to be ignored.
    ::posix_spawnattr_setsigdefault(&attributes, &all);
    ::posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSID | POSIX_SPAWN_SETSIGDEF);

    const std::vector<std::string> arguments{program, std::to_string(raiseDescriptorLimit())};
    const std::vector<std::string> variables = os::environment();
    const int error = ::posix_spawn(&pid, program.c_str(), &actions, &attributes, keeper::pointersTo(arguments).data(),
                                    keeper::pointersTo(variables).data());
    ::posix_spawnattr_destroy(&attributes);
    ::posix_spawn_file_actions_destroy(&actions);
    return error;
}

} // namespace

class KeeperSource::Platform : public QObject {
public:
    struct KeeperRequest {
        char byte;
        os::Descriptor socket; ///< The keeper's end.
    };

    Platform(const QString &program, keeper::Context shared)
        : m_program(program.toStdString()), m_context(std::move(shared)) {}

    std::optional<QString> open() {
        if (m_link || m_dismissed)
            return std::nullopt;
        os::Ends sockets = os::makeSocketPair();
        const int error = sockets.reader ? spawnForkServer(m_program, sockets.writer.get(), forkServer) : errno;
        if (error != 0) {
            m_requests.clear();
            return QString::fromStdString("cannot start " + m_program + ": " + std::strerror(error));
        }
        m_link = std::move(sockets.reader);
        const std::string first = keeper::encode(m_context);
        [[maybe_unused]] const ssize_t written = ::write(m_link.get(), first.data(), first.size());
        os::setNonBlocking(m_link.get());
        connect(&m_readable.emplace(m_link.get(), QSocketNotifier::Read), &QSocketNotifier::activated, this, [this] {
            if (takeReceipts())
                return;
            m_readable->setEnabled(false);
            QMetaObject::invokeMethod(this, &Platform::onForkServerLost, Qt::QueuedConnection);
        });
        connect(&m_writable.emplace(m_link.get(), QSocketNotifier::Write), &QSocketNotifier::activated, this,
                &Platform::sendRequests);
        sendRequests();
        return std::nullopt;
    }

    void request(KeeperRequest wanted) {
        if (m_dismissed)
            return;
        m_requests.push_back(std::move(wanted));
        if (m_link)
            sendRequests();
        else
            open();
    }

    void dismiss() {
        m_requests.clear();
        m_readable.reset();
        m_writable.reset();
        if (!std::exchange(m_dismissed, true) && m_link)
            keeper::sendByte(m_link.get(), keeper::quitByte, -1);
    }

    void close() {
        dismiss();
        if (m_link && (awaitForkServerExit() || killForkServer()))
            ::waitpid(forkServer, nullptr, 0);
        if (mayHaveOrphans)
            reaper.stopDescendants();
    }

    const keeper::Context &context() const { return m_context; }

    ChildReaper reaper;
    pid_t forkServer = 0;
    bool mayHaveOrphans = false; ///< A keeper or the fork server has died, or had to be killed.

private:
    void sendRequests() {
        while (!m_requests.empty() &&
               keeper::sendByte(m_link.get(), m_requests.front().byte, m_requests.front().socket.get())) {
            m_inTransit.push_back(std::move(m_requests.front().socket));
            m_requests.pop_front();
        }
        m_writable->setEnabled(!m_requests.empty());
    }

    /// False if the fork server has gone.
    bool takeReceipts() {
        std::array<char, 256> receipts{};
        const ssize_t count = ::read(m_link.get(), receipts.data(), receipts.size());
        for (ssize_t taken = 0; taken < count && !m_inTransit.empty(); ++taken)
            m_inTransit.pop_front();
        return count > 0 || (count < 0 && (errno == EAGAIN || errno == EINTR));
    }

    bool awaitForkServerExit() {
        for (const QDeadlineTimer patience(exitWait); takeReceipts();) {
            if (patience.hasExpired())
                return false;
            pollfd link{.fd = m_link.get(), .events = POLLIN};
            ::poll(&link, 1, static_cast<int>(patience.remainingTime()));
        }
        return true;
    }

    /// For one that is suspended, or waits for a child that stays. The reaper would not find it on every system. False
    /// if it has not been seen to exit.
    bool killForkServer() {
        mayHaveOrphans = true;
        // Its id cannot pass to another process while it has yet to be waited for.
        return ::waitpid(forkServer, nullptr, WNOHANG) == 0 && ::kill(forkServer, SIGKILL) == 0 &&
               awaitForkServerExit();
    }

    void onForkServerLost() {
        m_inTransit.clear();
        m_readable.reset();
        m_writable.reset();
        m_link.reset();
        mayHaveOrphans = true;
        // Without a pause, a fork server that dies at once would be restarted in a busy loop.
        QTimer::singleShot(50ms, this, [this] { open(); });
    }

    std::string m_program;
    keeper::Context m_context;
    os::Descriptor m_link;
    std::optional<QSocketNotifier> m_readable;
    std::optional<QSocketNotifier> m_writable;
    std::deque<KeeperRequest> m_requests;
    /// Sockets that were sent, until their receipt comes. macOS may empty a socket that only a message in transit
    /// holds.
    std::deque<os::Descriptor> m_inTransit;
    bool m_dismissed = false;
};

KeeperSource::KeeperSource(const QString &program, keeper::Context context)
    : m_platform(std::make_unique<Platform>(program, std::move(context))) {}

KeeperSource::~KeeperSource() {
    m_platform->close();
}

std::optional<QString> KeeperSource::open() {
    return m_platform->open();
}

void KeeperSource::dismiss() {
    m_platform->dismiss();
}

void KeeperSource::keepSpares(std::size_t /*count*/) {}

void KeeperSource::useSpares() {}

std::unique_ptr<control::Channel> KeeperSource::newKeeper(const keeper::Launch &launch) {
    os::Ends sockets = os::makeSocketPair();
    if (!sockets.reader)
        return nullptr;
    auto channel = control::Channel::fromSocket(sockets.reader.release());
    channel->write(keeper::encode(launch));
    const bool piped = !launch.wantsTerminal && launch.slot.phase == keeper::Slot::Phase::Free;
    m_platform->request({piped ? keeper::pipedKeeperByte : keeper::newKeeperByte, std::move(sockets.writer)});
    return channel;
}

std::vector<os::ProcessId> KeeperSource::orphansOf(const keeper::Slot &lost, const std::vector<keeper::Slot> &all) {
    m_platform->mayHaveOrphans = true;
    return m_platform->reaper.orphansOf(lost, all, m_platform->forkServer);
}

std::optional<keeper::Exit> KeeperSource::orphanExit(const keeper::Slot &slot) {
    return m_platform->reaper.exitOf(slot.main.pid);
}

void KeeperSource::spare(const keeper::Slot &slot, const std::vector<keeper::LeftProcess> &left) {
    if (!left.empty())
        m_platform->reaper.spare(left, keeper::markOf(m_platform->context(), slot));
}

std::vector<keeper::LeftProcess> KeeperSource::destroy(const keeper::Launch &launch) {
    const keeper::Slot &slot = launch.slot;
    m_platform->mayHaveOrphans = true;
    std::vector<std::int64_t> roots;
    for (const os::ProcessId &root : {slot.keeper, slot.main})
        if (os::isAlive(root))
            roots.push_back(root.pid);
    keeper::LeftProcesses left(launch);
    for (const os::ProcessInfo &process : left.sift(os::descendants(os::listProcesses(), roots)))
        os::signalProcess(process.id, SIGKILL);
    os::signalProcess(slot.main, SIGKILL);
    os::signalProcess(slot.keeper, SIGKILL);
    std::vector<keeper::LeftProcess> spared = left.list();
    if (spared.empty())
        os::signalProcess(slot.holder, SIGKILL);
    else // It exits when its session is empty, and to kill it would hang up on them.
        spared.push_back({slot.holder});
    spare(slot, spared);
    return spared;
}

} // namespace lastcall::runs
