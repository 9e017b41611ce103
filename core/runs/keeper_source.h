#pragma once

#include "core/keeper/messages.h"
#include "core/runs/channel.h"

namespace lastcall::runs {

/// Makes keeper processes, and keeps a watchdog running that starts another engine if this one dies.
class KeeperSource {
public:
    KeeperSource(const QString &program, keeper::Context context);
    /// Sends the watchdog home and waits briefly for it, so that nothing outlasts the engine. If any keeper was lost
    /// or given up on, it then kills whatever processes of this engine's it still finds.
    ~KeeperSource();

    /// Starts the watchdog, and says why if it cannot.
    std::optional<QString> open();

    /// A new keeper that has been sent `launch`, an encoded keeper::Launch. If the keeper cannot be made the channel
    /// closes; if not even the channel can, it is null.
    std::unique_ptr<Channel> newKeeper(std::string_view launch);

    /// The processes that only a keeper which has died knew to be its command's. `all` is the whole slot table.
    std::vector<os::ProcessId> orphansOf(const keeper::Slot &lost, const std::vector<keeper::Slot> &all);
    /// How a main process ended after its keeper had died, if that can be known.
    std::optional<keeper::Exit> orphanExit(const keeper::Slot &slot);

    /// Kills a keeper that does not answer, and all that it runs.
    void destroy(const keeper::Slot &slot);

private:
    class Platform;
    std::unique_ptr<Platform> m_platform;
};

} // namespace lastcall::runs
