#include "ui/terminal/async_writer.h"

#include <atomic>
#include <condition_variable>
#include <mutex>
#include <thread>

namespace lastcall::terminal {

using namespace std::chrono_literals;

struct AsyncWriter::Shared {
    void run() {
        // Small pieces, so that a slow reader can be told from one that has stopped.
        constexpr qsizetype piece = qsizetype{32} * 1024;
        for (std::unique_lock lock(mutex);;) {
            changed.wait(lock, [this] { return !queued.isEmpty() || closing; });
            if (queued.isEmpty())
                return;
            const QByteArray bytes = std::exchange(queued, {});
            lock.unlock();
            for (qsizetype done = 0; done < bytes.size(); done += piece) {
                const QByteArrayView part = QByteArrayView(bytes).sliced(done, std::min(piece, bytes.size() - done));
                broken = broken || !writeAll(stream, part);
                backlog -= part.size();
            }
            lock.lock();
            changed.notify_all();
        }
    }

    Stream stream = Stream::Out;
    std::mutex mutex;
    std::condition_variable changed;
    QByteArray queued;
    bool closing = false;
    std::atomic<qsizetype> backlog = 0;
    std::atomic<bool> broken = false;
    std::thread thread;
};

AsyncWriter::AsyncWriter(Stream stream) : m_shared(std::make_shared<Shared>()) {
    m_shared->stream = stream;
    m_shared->broken = isDiscarded(stream);
}

AsyncWriter::~AsyncWriter() {
    if (!m_shared->thread.joinable())
        return;
    std::unique_lock lock(m_shared->mutex);
    m_shared->closing = true;
    m_shared->changed.notify_all();
    constexpr int mostRounds = 4;
    for (qsizetype round = 0, before = -1; round < mostRounds && backlog() != before; ++round) {
        before = backlog();
        m_shared->changed.wait_for(lock, 250ms, [this] { return backlog() == 0; });
    }
    lock.unlock();
    if (backlog() == 0)
        m_shared->thread.join();
    else
        m_shared->thread.detach();
}

void AsyncWriter::write(const QByteArray &bytes) {
    if (m_shared->broken || bytes.isEmpty())
        return;
    const std::scoped_lock lock(m_shared->mutex);
    m_shared->queued += bytes;
    m_shared->backlog += bytes.size();
    if (!m_shared->thread.joinable())
        m_shared->thread = std::thread([shared = m_shared] { shared->run(); });
    m_shared->changed.notify_all();
}

qsizetype AsyncWriter::backlog() const {
    return m_shared->backlog;
}

} // namespace lastcall::terminal
