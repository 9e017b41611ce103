#include "core/engine/disk_sync.h"

#include "core/hooks/detached_thread.h"
#include "core/os/file.h"

#include <QFileInfo>

#include <condition_variable>
#include <mutex>
#include <system_error>

namespace lastcall::engine {

struct DiskSync::Shared {
    void run() {
        for (std::unique_lock lock(mutex);; lock.lock()) {
            changed.wait(lock, [this] { return !file.empty() || closing; });
            if (closing)
                return;
            const std::string takenFile = std::exchange(file, {});
            const std::string takenFolder = folder;
            lock.unlock();
            os::File(takenFile, os::File::Mode::Update).sync();
            os::File(takenFolder, os::File::Mode::Read).sync();
        }
    }

    std::mutex mutex;
    std::condition_variable changed;
    std::string file; ///< Empty when no request waits.
    std::string folder;
    bool closing = false;
};

DiskSync::DiskSync() : m_shared(std::make_shared<Shared>()) {}

DiskSync::~DiskSync() {
    const std::scoped_lock lock(m_shared->mutex);
    m_shared->closing = true;
    m_shared->changed.notify_one();
}

bool DiskSync::request(const QString &file) {
    const std::scoped_lock lock(m_shared->mutex);
    m_shared->file = file.toStdString();
    m_shared->folder = QFileInfo(file).path().toStdString();
    m_shared->changed.notify_one();
    if (m_started)
        return true;
    try {
        hooks::runDetached([shared = m_shared] { shared->run(); });
    } catch (const std::system_error &) {
        return false;
    }
    m_started = true;
    return true;
}

} // namespace lastcall::engine
