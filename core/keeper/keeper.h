#pragma once

#include "core/keeper/engine_search.h"
#include "core/keeper/last_line.h"
#include "core/keeper/outbox.h"
#include "core/keeper/slot_table.h"
#include "core/logs/log_writer.h"

namespace lastcall::keeper {

/// Runs one command from its launch until its tree is empty, and writes its log. It obeys the engine, never waits
/// for it, and outlives it.
class Keeper final : Host::Listener {
public:
    /// `decoder` holds whatever has come from the engine after the context.
    Keeper(Host &host, const Context &context, const SlotTable &table, Decoder decoder = {});

    void run();

private:
    enum class Phase {
        Main,      ///< The main process runs.
        Daemon,    ///< It has launched a daemon, and gone.
        Elsewhere, ///< The same, and the daemon is no process of ours.
        Leftovers, ///< It has gone, and the rest is being stopped.
    };

    void onLinkBytes(std::string_view bytes) override;
    void onLinkLost() override;
    void onOutput(std::string_view bytes) override;
    void onNotification(std::string_view text) override;

    bool begin();
    void carryOutOrders();
    void stop(const Stop &order);
    void kill();
    bool treeIsOver();
    void onMainEnded(const Exit &exit);
    void searchEngine();
    void startStopTimeout();
    void noteLogFault(const std::optional<std::string> &cause);
    void finish();

    Host &m_host;
    const Context &m_context;
    const SlotTable &m_table;
    Decoder m_decoder;
    Launch m_launch;
    Slot &m_slot = m_launch.slot;
    Phase m_phase = Phase::Main;
    std::optional<logs::LogWriter> m_log;
    LastLineTracker m_lastLine;
    Outbox m_outbox;
    std::optional<EngineSearch> m_search;
    std::optional<Clock::time_point> m_killAt;
    std::optional<std::string> m_status; ///< From sd_notify, once the end has begun. It beats lines of output.
    bool m_linked = true;
    bool m_reportsProgress = false; ///< Its lines are the progress of a step.
    bool m_logFailed = false;
};

} // namespace lastcall::keeper
