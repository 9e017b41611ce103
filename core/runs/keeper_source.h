#pragma once

#include "core/control/channel.h"
#include "core/keeper/messages.h"

namespace lastcall::runs {

/// Starts keeper processes. It also keeps the watchdog running: the process that starts another engine if this one
/// dies.
class KeeperSource {
public:
    KeeperSource(const QString &program, keeper::Context context);
    /// Calls dismiss(), and waits briefly for the watchdog and the keepers to exit, so that no process outlives the
    /// engine. If a keeper died or had to be killed, it then kills whatever descendants of the engine remain.
    ~KeeperSource();

    /// Starts the watchdog, and says why if it cannot.
    std::optional<QString> open();
    /// Tells the watchdog to exit, and does not wait. Launch nothing after this.
    void dismiss();

    /// Has this many keepers ready for the shutdown, since Windows may refuse to start a program once the session has
    /// begun to end. Elsewhere it does nothing: the fork server needs to start no program.
    void keepSpares(std::size_t count);
    /// From now on newKeeper() hands out the spares, and no more are started.
    void useSpares();

    /// Starts a keeper and sends it `launch`. Returns null if no channel can be made. If the keeper turns out not to
    /// start, the channel closes.
    std::unique_ptr<control::Channel> newKeeper(const keeper::Launch &launch);

    /// The processes of a dead keeper's command that have become the engine's children, and that another keeper could
    /// not recognise by itself. `all` is the whole slot table.
    std::vector<os::ProcessId> orphansOf(const keeper::Slot &lost, const std::vector<keeper::Slot> &all);
    /// How a main process ended after its keeper had died, if that can be known.
    std::optional<keeper::Exit> orphanExit(const keeper::Slot &slot);

    /// The command in this slot has left these processes running, so neither they nor what they start are orphans.
    void spare(const keeper::Slot &slot, const std::vector<keeper::LeftProcess> &left);

    /// Kills a keeper that does not answer, and all that it runs but what the launch leaves, which it returns.
    std::vector<keeper::LeftProcess> destroy(const keeper::Launch &launch);

private:
    class Platform;
    std::unique_ptr<Platform> m_platform;
};

} // namespace lastcall::runs
