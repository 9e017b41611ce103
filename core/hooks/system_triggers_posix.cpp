#include "core/hooks/system_triggers.h"

#include "core/hooks/this_process.h"

#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <mutex>
#include <system_error>
#include <thread>
#include <utility>

#include <fcntl.h>
#include <unistd.h>

namespace lastcall::hooks {
namespace {

using SignalAction = struct sigaction;

std::atomic<int> signalPipe = -1;
std::atomic<pid_t> listeningProcess = 0;
std::atomic<int> runningHandlers = 0;
std::atomic<int> firstUnwatchedSignal = 0;
std::array<std::atomic<bool>, NSIG> watchedSignals{};

auto currentHandler(int number) -> void (*)(int) {
    SignalAction action{};
    sigaction(number, nullptr, &action);
    return action.sa_handler;
}

/// False if nobody listens any more.
bool passToListener(int number) {
    ++runningHandlers;
    const int end = signalPipe;
    if (end >= 0) {
        if (int none = 0; !watchedSignals[static_cast<std::size_t>(number)])
            firstUnwatchedSignal.compare_exchange_strong(none, number);
        const auto byte = static_cast<unsigned char>(number);
        [[maybe_unused]] const auto written = write(end, &byte, 1);
    }
    --runningHandlers;
    return end >= 0;
}

void forwardSignal(int number) {
    const int savedError = errno;
    if (getpid() != listeningProcess) {
        // A forked copy shares the pipe, and its signals are not ours.
        static_cast<void>(std::signal(number, SIG_DFL));
        static_cast<void>(std::raise(number));
    } else if (!passToListener(number) && currentHandler(number) == SIG_DFL) {
        // The signal came just as it was being given back, and must not be lost between the two owners.
        static_cast<void>(std::raise(number));
    }
    errno = savedError;
}

/// Whether the signal tells of a crash. The thread that it hits cannot go on, and the process dies or meets the same
/// fault again as soon as a handler returns.
bool meansCrash(int number) {
    return number == SIGSEGV || number == SIGBUS || number == SIGFPE || number == SIGILL || number == SIGABRT ||
           number == SIGTRAP || number == SIGSYS;
}

/// Unlike SIG_IGN, a handler is not passed on to the programs that a hook runs.
void dropSignal(int /*number*/) {}

std::string triggerName(int number) {
    switch (number) {
    case SIGINT:
        return "SIGINT";
    case SIGTERM:
        return "SIGTERM";
    case SIGHUP:
        return "SIGHUP";
    default:
        return "signal " + std::to_string(number);
    }
}

} // namespace

/// Its ends close on exec and stay clear of the standard streams' numbers, even if those are closed.
class SelfPipe {
public:
    SelfPipe() {
        if (pipe(m_ends.data()) != 0)
            throw std::system_error(errno, std::generic_category(), "cannot make a pipe for signals");
        for (int &end : m_ends) {
            if (const int moved = fcntl(end, F_DUPFD_CLOEXEC, STDERR_FILENO + 1); moved >= 0)
                close(std::exchange(end, moved));
        }
        fcntl(writeEnd(), F_SETFL, O_NONBLOCK);
    }
    ~SelfPipe() {
        for (const int end : m_ends)
            close(end);
    }
    SelfPipe(const SelfPipe &) = delete;
    SelfPipe &operator=(const SelfPipe &) = delete;

    int readEnd() const { return m_ends[0]; }
    int writeEnd() const { return m_ends[1]; }

private:
    std::array<int, 2> m_ends{};
};

class SystemTriggers::Platform {
public:
    explicit Platform(Listener listener) : m_listener(std::move(listener)), m_reader([this] { readSignals(); }) {
        listeningProcess = getpid();
        signalPipe = m_pipe.writeEnd();
    }

    ~Platform() {
        for (int number = 1; number < NSIG; ++number) {
            const std::optional<SignalAction> &earlier = m_earlier[static_cast<std::size_t>(number)];
            if (earlier && (currentHandler(number) == forwardSignal || currentHandler(number) == dropSignal))
                sigaction(number, &*earlier, nullptr);
        }
        signalPipe = -1;
        const unsigned char end = 0;
        while (runningHandlers != 0 || (write(m_pipe.writeEnd(), &end, 1) < 0 && errno == EAGAIN))
            std::this_thread::yield();
        m_reader.join();
        firstUnwatchedSignal = 0;
        for (std::atomic<bool> &watched : watchedSignals)
            watched = false;
    }

    Platform(const Platform &) = delete;
    Platform &operator=(const Platform &) = delete;

    bool take(int number, void (*handler)(int)) {
        SignalAction action{};
        action.sa_handler = handler;
        action.sa_flags = SA_RESTART;
        sigemptyset(&action.sa_mask);
        SignalAction earlier{};
        const std::scoped_lock lock(m_mutex);
        if (sigaction(number, &action, &earlier) != 0)
            return false;
        if (std::optional<SignalAction> &first = m_earlier[static_cast<std::size_t>(number)]; !first)
            first = earlier;
        return true;
    }

    void takeIfFree(int number, void (*handler)(int)) {
        if (currentHandler(number) == SIG_DFL)
            take(number, handler);
    }

private:
    void readSignals() {
        nameThisThread("lastcall-signal");
        for (;;) {
            unsigned char number = 0;
            if (read(m_pipe.readEnd(), &number, 1) < 0 && errno == EINTR)
                continue;
            if (number == 0)
                return;
            m_listener({.name = triggerName(number), .signal = number});
        }
    }

    Listener m_listener;
    SelfPipe m_pipe;
    std::mutex m_mutex;
    std::array<std::optional<SignalAction>, NSIG> m_earlier;
    std::thread m_reader;
};

SystemTriggers::SystemTriggers(Wanted wanted, Listener listener)
    : m_platform(std::make_unique<Platform>(std::move(listener))) {
    if (wanted.signals)
        for (const int number : {SIGINT, SIGTERM, SIGHUP})
            m_platform->takeIfFree(number, forwardSignal);
}

SystemTriggers::~SystemTriggers() = default;

std::optional<SystemEvent> SystemTriggers::firstEndingSignal() {
    const int number = firstUnwatchedSignal;
    return number == 0 ? std::nullopt : std::optional(SystemEvent{.name = triggerName(number), .signal = number});
}

void SystemTriggers::watch(int signal) {
    const std::string refusal = "signal " + std::to_string(signal) + " cannot be handled";
    if (meansCrash(signal))
        throw std::invalid_argument(refusal + ": it tells of a crash, after which no code can safely run");
    if (signal <= 0 || signal >= NSIG)
        throw std::invalid_argument(refusal);
    watchedSignals[static_cast<std::size_t>(signal)] = true;
    if (!m_platform->take(signal, forwardSignal))
        throw std::invalid_argument(refusal);
}

void SystemTriggers::surviveBrokenPipes() {
    m_platform->takeIfFree(SIGPIPE, dropSignal);
}

void SystemTriggers::setProgress(const std::string & /*text*/) {}

} // namespace lastcall::hooks
