#include "core/control/trigger_signals.h"

#include "core/os/descriptor_posix.h"
#include "core/os/signal_names.h"

#include <QSocketNotifier>

#include <atomic>
#include <cerrno>
#include <csignal>

#include <unistd.h>

namespace lastcall::control {
namespace {

struct CaughtSignal {
    std::int64_t number;
    std::chrono::steady_clock::time_point when;
};

constexpr unsigned stuckLoopSeconds = 10;

// The pipe is never closed, since a signal may come until the very end.
std::atomic<int> caughtReader = -1;
std::atomic<int> caughtWriter = -1;

void onTriggerSignal(int number) {
    const int saved = errno;
    // If the event loop is stuck, SIGALRM ends the process. The loss of an engine or a tray shuts its stacks down too.
    if (const unsigned sooner = ::alarm(stuckLoopSeconds); sooner > 0)
        ::alarm(sooner);
    const CaughtSignal caught{number, std::chrono::steady_clock::now()};
    [[maybe_unused]] const ssize_t written = ::write(caughtWriter, &caught, sizeof caught);
    errno = saved;
}

} // namespace

class TriggerSignals::Platform {
public:
    QSocketNotifier notifier{caughtReader.load(), QSocketNotifier::Read};
    InterruptCounter interrupts;
};

void TriggerSignals::install() {
    if (caughtReader >= 0)
        return;
    os::Ends pipe = os::makePipe();
    os::setNonBlocking(pipe.reader.get());
    os::setNonBlocking(pipe.writer.get());
    caughtReader = pipe.reader.release();
    caughtWriter = pipe.writer.release();

    // A handler that does nothing, unlike an ignored signal, is not inherited by children.
    const auto handle = [](int number, void (*handler)(int)) {
        struct sigaction action {};
        if (::sigaction(number, nullptr, &action) != 0 || action.sa_handler == SIG_IGN)
            return;
        action.sa_handler = handler;
        action.sa_flags = SA_RESTART;
        ::sigaction(number, &action, nullptr);
    };
    for (const int number : {SIGINT, SIGTERM, SIGHUP, SIGQUIT})
        handle(number, onTriggerSignal);
    for (const int number : {SIGPIPE, SIGXFSZ})
        handle(number, [](int) {});
    sigset_t none;
    sigemptyset(&none);
    ::pthread_sigmask(SIG_SETMASK, &none, nullptr);
}

TriggerSignals::TriggerSignals(QObject *parent) : QObject(parent) {
    install();
    m_platform = std::make_unique<Platform>();
    connect(&m_platform->notifier, &QSocketNotifier::activated, this, [this] {
        ::alarm(0);
        CaughtSignal caught{};
        if (::read(caughtReader, &caught, sizeof caught) != sizeof caught)
            return;
        const int number = static_cast<int>(caught.number);
        emit triggered({.name = "SIG" + QString::fromStdString(os::signalName(number)),
                        .exitStatus = 128 + number,
                        .force = number == SIGINT && m_platform->interrupts.forces(caught.when)});
    });
}

TriggerSignals::~TriggerSignals() = default;

} // namespace lastcall::control
