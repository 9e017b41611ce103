#include "ui/terminal/async_writer.h"

#include <atomic>
#include <condition_variable>
#include <mutex>
#include <system_error>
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
            if (broken && onFailure)
                std::exchange(onFailure, {})();
            changed.notify_all();
        }
    }

    Stream stream = Stream::Out;
    std::function<void()> onFailure;
    std::mutex mutex;
    std::condition_variable changed;
    QByteArray queued;
    bool closing = false;
    std::atomic<qsizetype> backlog = 0;
    std::atomic<bool> broken = false;
    std::thread thread;
};

AsyncWriter::AsyncWriter(Stream stream, std::function<void()> onFailure) : m_shared(std::make_shared<Shared>()) {
    m_shared->stream = stream;
    m_shared->onFailure = std::move(onFailure);
    m_shared->broken = isDiscarded(stream);
}

AsyncWriter::~AsyncWriter() {
    {
        const std::scoped_lock lock(m_shared->mutex);
        m_shared->onFailure = {};
        m_shared->closing = true;
        m_shared->changed.notify_all();
    }
    flush();
    if (!m_shared->thread.joinable())
        return;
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
    startThread();
    m_shared->changed.notify_all();
}

void AsyncWriter::flush() {
    if (backlog() == 0 || !startThread())
        return;
    std::unique_lock lock(m_shared->mutex);
    constexpr int mostRounds = 4;
    for (qsizetype round = 0, before = -1; round < mostRounds && backlog() != before; ++round) {
        before = backlog();
        m_shared->changed.wait_for(lock, 250ms, [this] { return backlog() == 0; });
    }
}

/// If the system has no thread to give, the output stays queued for the next attempt, and the stack runs on.
bool AsyncWriter::startThread() {
    try {
        if (!m_shared->thread.joinable())
            m_shared->thread = std::thread([shared = m_shared] { shared->run(); });
    } catch (const std::system_error &) {
        return false;
    }
    return true;
}

qsizetype AsyncWriter::backlog() const {
    return m_shared->backlog;
}

} // namespace lastcall::terminal
