#pragma once

#include <QString>

#include <memory>

namespace lastcall::engine {

/// Waits for the disk on one thread of its own, so that a slow disk never holds up the event loop.
class DiskSync {
public:
    DiskSync();
    /// Does not wait for the thread.
    ~DiskSync();

    /// Has the file, and its entry in its folder, written to the disk. A request replaces one that is still waiting.
    /// False if the thread cannot be started; the next request tries again.
    bool request(const QString &file);

private:
    struct Shared;
    std::shared_ptr<Shared> m_shared; ///< With the thread, which may outlive this.
    bool m_started = false;
};

} // namespace lastcall::engine
