#include "core/hooks/signal_routes.h"

#include "core/hooks/exceptions.h"
#include "core/hooks/thread_role.h"
#include "core/hooks/threads.h"

#include <csignal>

namespace lastcall::hooks {
namespace {

/// A wrapper that passes Ctrl+C on makes it arrive twice.
constexpr Duration copyWindow{300};

} // namespace

SignalRoutes::SignalRoutes(std::shared_ptr<Shutdown> shutdown, const RuntimeOptions &options)
    : m_shutdown(std::move(shutdown)),
      m_triggers({options.handleSignals, options.handleSessionEnd}, [this](const SystemEvent &event) { route(event); }),
      m_onShutdown(m_shutdown->ownStopToken(), [this, wanted = options.handleSignals] {
          if (wanted)
              m_triggers.surviveBrokenPipes();
      }) {
    m_shutdown->reporter()->showStatusIn([this](const std::string &text) { m_triggers.setProgress(text); });
}

SignalRoutes::~SignalRoutes() {
    m_shutdown->reporter()->showStatusIn(nullptr);
}

void SignalRoutes::setHandler(int signal, std::function<void()> handler) {
    if (!handler)
        throw std::invalid_argument("the handler for signal " + std::to_string(signal) + " is empty");
    // The entry is allocated before the lock is taken, and the one that it replaces is destroyed afterwards.
    decltype(m_handlers) added{{signal, std::make_shared<std::function<void()>>(std::move(handler))}};
    decltype(m_handlers)::node_type replaced;
    {
        const std::scoped_lock lock(m_mutex);
        replaced = m_handlers.extract(signal);
        m_handlers.merge(added);
    }
    try {
        m_triggers.watch(signal);
    } catch (...) {
        const std::scoped_lock lock(m_mutex);
        added.insert(m_handlers.extract(signal));
        m_handlers.insert(std::move(replaced));
        throw;
    }
}

void SignalRoutes::route(const SystemEvent &event) {
    ifMemoryAllows([&] {
        // That signal may have been crowded out by a flood of others, or have come just before it was given a handler.
        if (const auto ending = SystemTriggers::firstEndingSignal())
            m_shutdown->request(triggerOf(*ending));
        if (!event.allowed && callHandler(event))
            return;
        m_shutdown->request(triggerOf(event));
        if (event.signal == SIGINT && isSecondInterrupt())
            m_shutdown->force();
    });
}

/// False if the program has none for this event.
bool SignalRoutes::callHandler(const SystemEvent &event) {
    std::unique_lock lock(m_mutex);
    const auto found = m_handlers.find(event.signal);
    if (found == m_handlers.end())
        return false;
    auto handler = found->second;
    lock.unlock();
    // The new thread may get the last reference, whose destruction is the program's code and must not run here.
    const auto call = [owned = std::make_shared<decltype(handler)>(std::move(handler))] {
        const ThreadRole role({});
        (*std::exchange(*owned, nullptr))();
    };
    if (!tryStartNamedThread(event.name, call))
        m_shutdown->reporter()->log("the system had no thread for the handler of " + event.name);
    return true;
}

bool SignalRoutes::isSecondInterrupt() {
    const std::scoped_lock lock(m_mutex);
    if (!m_firstInterrupt)
        m_firstInterrupt = Clock::now();
    return Clock::now() - *m_firstInterrupt > copyWindow;
}

} // namespace lastcall::hooks
