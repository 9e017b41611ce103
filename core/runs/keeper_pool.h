#pragma once

#include "core/control/channel_server.h"
#include "core/keeper/slot_table.h"
#include "core/runs/keeper_source.h"
#include "core/runs/run.h"

#include <map>

namespace lastcall::runs {

/// Makes and owns the runs of one engine, and gives each a slot in the table. In an engine that has taken over, it also
/// accepts the connections of the dead engine's keepers, and hands each to its run.
class KeeperPool : public QObject {
    Q_OBJECT

public:
    explicit KeeperPool(const keeper::Context &context);
    ~KeeperPool() override;

    /// Starts the watchdog. Returns the cause if that fails, in which case no keeper can be started either.
    std::optional<QString> open() { return m_source.open(); }

    /// Reads from the slot table what a dead engine was running, and listens for its keepers. Unless it ran in the
    /// `sameBoot`, only commands that had ended count. `pendingCommands` is the most that it can have been launching at
    /// once.
    void takeOver(bool sameBoot, std::int64_t pendingCommands);
    /// After takeOver(): the latest slot of this command.
    const keeper::Slot *inherited(keeper::Role role, const std::string &name) const;
    /// After takeOver(): whether any keeper or main process of the dead engine still lives.
    bool hasSurvivors() const;
    /// Whether an inherited command and its keeper have both gone, and left no result.
    bool diedUnfinished(const keeper::Slot &slot) const;

    Run *launch(keeper::Launch launch);
    /// Goes on with the command in `launch.slot`, which comes from inherited().
    Run *resume(keeper::Launch launch);

    /// Gets ready for a shutdown that launches this many commands.
    void prepareShutdown(std::size_t commands) { m_source.keepSpares(commands); }
    /// From now on no slot is reused, so that an engine that takes over finds the result of each step of the shutdown.
    void beginShutdown();
    /// Lets the watchdog exit while the engine tidies up, so that the destructor has less to wait for. From then on
    /// nothing notices the engine's death, so call it only when the journal has been removed.
    void dismiss();

signals:
    /// The command runs with pipes instead.
    void terminalRefused(const QString &name, const QString &cause);
    void keeperLost(const QString &name);
    void logFailed(const QString &cause);

private:
    friend class Run;

    std::unique_ptr<control::Channel> newKeeper(const keeper::Launch &launch) { return m_source.newKeeper(launch); }
    /// The slot as its keeper last wrote it to the table; `slot` itself if the keeper has not.
    keeper::Slot recorded(const keeper::Slot &slot) const;
    std::vector<os::ProcessId> orphansOf(const keeper::Slot &slot) {
        return m_source.orphansOf(slot, m_table.readAll());
    }
    std::optional<keeper::Exit> orphanExit(const keeper::Slot &slot) { return m_source.orphanExit(slot); }
    std::vector<keeper::LeftProcess> destroyKeeper(const keeper::Launch &launch) { return m_source.destroy(launch); }
    void release(Run &run, const keeper::Exit &exit);
    void acceptKeeper(std::unique_ptr<control::Channel> channel);
    void assign(std::unique_ptr<control::Channel> channel, const keeper::Started &hello, keeper::Decoder decoder);

    keeper::Context m_context;
    keeper::SlotTable m_table;
    KeeperSource m_source;
    std::optional<control::ChannelServer> m_takeOverServer;
    std::map<std::pair<keeper::Role, std::string>, keeper::Slot> m_inherited;
    std::map<std::int64_t, Run *> m_resumed; ///< By serial.
    std::vector<std::int64_t> m_freeSlots;
    std::int64_t m_slotCount = 0;
    std::int64_t m_serial = 0;
    bool m_keepResults = false;
};

} // namespace lastcall::runs
