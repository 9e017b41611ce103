#include "core/hooks/signal_routes.h"

#include "core/hooks/threads.h"

#include <csignal>

namespace lastcall::hooks {
namespace {

/// A wrapper that passes Ctrl+C on makes it arrive twice.
constexpr Duration copyWindow{300};
constexpr int signalStatusBase = 128;

} // namespace

SignalRoutes::SignalRoutes(std::shared_ptr<Shutdown> shutdown, const RuntimeOptions &options)
    : m_shutdown(std::move(shutdown)),
      m_triggers({options.handleSignals, options.handleSessionEnd}, [this](const SystemEvent &event) { route(event); }),
      m_onShutdown(m_shutdown->stopToken(), [this, wanted = options.handleSignals] {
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
    auto shared = std::make_shared<std::function<void()>>(std::move(handler));
    const std::scoped_lock lock(m_mutex);
    m_triggers.watch(signal);
    m_handlers[signal].swap(shared);
}

void SignalRoutes::route(const SystemEvent &event) {
    const std::scoped_lock lock(m_mutex);
    if (const auto found = m_handlers.find(event.signal); found != m_handlers.end() && !event.allowed) {
        if (!tryStartNamedThread(event.name, [handler = found->second] { (*handler)(); }))
            m_shutdown->reporter()->log("the system had no thread for the handler of " + event.name);
        return;
    }
    m_shutdown->request({event.name, Ending::Halt, signalStatusBase + event.signal, event.allowed});
    if (event.signal != SIGINT)
        return;
    if (!m_firstInterrupt)
        m_firstInterrupt = Clock::now();
    else if (Clock::now() - *m_firstInterrupt > copyWindow)
        m_shutdown->force();
}

} // namespace lastcall::hooks
