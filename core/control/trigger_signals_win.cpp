#include "core/control/trigger_signals.h"

#include "core/hooks/console_events_win.h"
#include "core/os/handle_win.h"

#include <QWinEventNotifier>

#include <csignal>
#include <deque>
#include <mutex>

namespace lastcall::control {
namespace {

using hooks::ConsoleEvent;
using hooks::ConsoleEvents;

struct CaughtEvent {
    ConsoleEvent event;
    std::chrono::steady_clock::time_point when;
};

/// Carries events from the threads that Windows makes for them to the event loop.
class CaughtEvents {
public:
    /// Never destroyed, since an event may come until the very end.
    static CaughtEvents &instance() {
        static auto *const events = new CaughtEvents;
        return *events;
    }

    HANDLE waiting() const { return m_waiting.get(); }

    std::optional<CaughtEvent> take() {
        const std::scoped_lock lock(m_mutex);
        if (m_events.size() <= 1)
            ResetEvent(waiting());
        if (m_events.empty())
            return std::nullopt;
        const CaughtEvent first = m_events.front();
        m_events.pop_front();
        return first;
    }

private:
    bool add(ConsoleEvent event) {
        const std::scoped_lock lock(m_mutex);
        m_events.push_back({event, std::chrono::steady_clock::now()});
        return SetEvent(waiting()) != FALSE;
    }

    os::Handle m_waiting{CreateEventW(nullptr, TRUE, FALSE, nullptr)};
    std::mutex m_mutex;
    std::deque<CaughtEvent> m_events;
    ConsoleEvents m_source{[this](ConsoleEvent event) { return add(event); }};
};

SignalTrigger triggerOf(const CaughtEvent &caught, InterruptCounter &interrupts) {
    using namespace std::chrono;
    if (caught.event == ConsoleEvent::Interrupt)
        return {.name = "ctrl-c", .exitStatus = 128 + SIGINT, .force = interrupts.forces(caught.when)};
    if (caught.event == ConsoleEvent::Break)
        return {.name = "ctrl-break", .exitStatus = 128 + SIGBREAK};
    const char *ending = caught.event == ConsoleEvent::Logoff ? "logout" : "power-off";
    const milliseconds left = ConsoleEvents::timeAllowed - ceil<milliseconds>(steady_clock::now() - caught.when);
    return {.name = caught.event == ConsoleEvent::Close ? "console-close" : ending,
            .exitStatus = 128 + SIGTERM,
            .allowed = std::max(left, milliseconds::zero()),
            .allowedBy = "console"};
}

} // namespace

class TriggerSignals::Platform {
public:
    QWinEventNotifier notifier{CaughtEvents::instance().waiting()};
    InterruptCounter interrupts;
};

void TriggerSignals::install() {
    CaughtEvents::instance();
}

TriggerSignals::TriggerSignals(QObject *parent) : QObject(parent), m_platform(std::make_unique<Platform>()) {
    connect(&m_platform->notifier, &QWinEventNotifier::activated, this, [this] {
        if (const auto caught = CaughtEvents::instance().take())
            emit triggered(triggerOf(*caught, m_platform->interrupts));
    });
}

TriggerSignals::~TriggerSignals() = default;

} // namespace lastcall::control
