#pragma once

#include "core/hooks/shutdown.h"
#include "core/hooks/system_triggers.h"

#include <map>

namespace lastcall::hooks {

/// Leads each of the system's events to the program's handler for it, or else to the shutdown.
class SignalRoutes {
public:
    SignalRoutes(std::shared_ptr<Shutdown> shutdown, const RuntimeOptions &options);
    ~SignalRoutes();
    SignalRoutes(const SignalRoutes &) = delete;
    SignalRoutes &operator=(const SignalRoutes &) = delete;

    void setHandler(int signal, std::function<void()> handler);

private:
    void route(const SystemEvent &event);
    bool callHandler(const SystemEvent &event);
    bool isSecondInterrupt();

    std::shared_ptr<Shutdown> m_shutdown;
    std::mutex m_mutex;
    std::map<int, std::shared_ptr<std::function<void()>>> m_handlers;
    std::optional<TimePoint> m_firstInterrupt;
    SystemTriggers m_triggers;
    std::stop_callback<std::function<void()>> m_onShutdown;
};

} // namespace lastcall::hooks
