#pragma once

#include "core/keeper/engine_search.h"
#include "core/keeper/last_line.h"
#include "core/keeper/outbox.h"
#include "core/keeper/slot_table.h"
#include "core/keeper/terminal_relay.h"
#include "core/logs/log_copy.h"
#include "core/logs/log_writer.h"

namespace lastcall::keeper {

/// Runs one command from its launch until its tree is empty, writes its log, and records it in the slot table. It does
/// what the engine says, but never waits for the engine, and carries on if the engine dies.
class Keeper final : Host::Listener {
public:
    /// `decoder` holds whatever has come from the engine after the context.
    Keeper(Host &host, const Context &context, const SlotTable &table, Decoder decoder = {});

    void run(os::ProcessId self = os::identify(os::ownPid()));

private:
    enum class Phase {
        Main,      ///< The main process runs.
        Daemon,    ///< The main process has started a daemon and exited. The daemon is now the service.
        Elsewhere, ///< The same, but the daemon is outside the tree, as a container is.
        Leftovers, ///< The main process has ended, and the processes that it left are being stopped.
    };

    void onLinkBytes(std::string_view bytes) override;
    void onLinkLost() override;
    void onOutput(std::string_view bytes) override;
    void onNotification(std::string_view text) override;

    // Each is false if the keeper is to leave with nothing to report.
    bool awaitLaunch();
    bool begin(os::ProcessId self);

    void openTerminal();
    /// Logs the bytes, and sends them to the engine if that wants them.
    void record(std::string_view bytes);
    void recordTranscript();
    void tellEngine();
    void carryOutOrders();
    void stop(const Stop &order);
    void kill();
    /// For a service with no engine. It does nothing if the command has run, or an engine has had cause to run it.
    void runKillCommand();
    bool treeIsOver();
    void onMainEnded(const Exit &exit);
    void searchEngine();
    /// For a stop that the engine did not order, and so does not time.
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
    std::vector<logs::LogCopy> m_copies;
    std::unique_ptr<TerminalRelay> m_relay; ///< Null if the command has pipes.
    LastLineTracker m_lastLine;
    Outbox m_outbox;
    std::optional<EngineSearch> m_search;
    std::optional<Clock::time_point> m_killAt;
    /// The latest sd_notify status since progress is reported. It is shown in place of the last line of output.
    std::optional<std::string> m_status;
    bool m_linked = true;
    /// Whether the engine is sent each latest line of output, to show as progress. For a service, that begins with its
    /// stop.
    bool m_reportsProgress = false;
    bool m_logFailed = false;
    bool m_killOrdered = false; ///< By an engine, which also runs the kill command.
};

} // namespace lastcall::keeper
