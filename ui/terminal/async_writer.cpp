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
        for (std::unique_lock lock(mutex);;) {
            changed.wait(lock, [this] { return !queued.isEmpty() || closing; });
            if (queued.isEmpty())
                return;
            const QByteArray bytes = std::exchange(queued, {});
            discarding = false;
            lock.unlock();
            deliver(bytes);
            lock.lock();
            if (broken && handlers.onFailure)
                std::exchange(handlers.onFailure, {})();
            changed.notify_all();
        }
    }

    void deliver(QByteArrayView bytes) {
        // Small pieces, so that a slow reader can be told from one that has stopped.
        constexpr qsizetype piece = qsizetype{32} * 1024;
        for (qsizetype done = 0; done < bytes.size(); done += piece) {
            const QByteArrayView part = bytes.sliced(done, std::min(piece, bytes.size() - done));
            broken = broken || (!discarding && !writeAll(stream, part));
            if ((backlog -= part.size()) < roomBelow) {
                const std::scoped_lock lock(mutex);
                roomBelow = 0;
                if (handlers.onRoom)
                    handlers.onRoom();
            }
        }
    }

    Stream stream = Stream::Out;
    Handlers handlers;
    std::mutex mutex;
    std::condition_variable changed;
    QByteArray queued;
    bool closing = false;
    std::atomic<qsizetype> backlog = 0;
    std::atomic<qsizetype> roomBelow = 0;
    std::atomic<bool> discarding = false;
    std::atomic<bool> broken = false;
    std::thread thread;
};

AsyncWriter::AsyncWriter(Stream stream, Handlers handlers) : m_shared(std::make_shared<Shared>()) {
    m_shared->stream = stream;
    m_shared->handlers = std::move(handlers);
    m_shared->broken = isDiscarded(stream);
}

AsyncWriter::~AsyncWriter() {
    {
        const std::scoped_lock lock(m_shared->mutex);
        m_shared->handlers = {};
        m_shared->closing = true;
        m_shared->changed.notify_all();
    }
    flush();
    if (!m_shared->thread.joinable())
        return;
    // The lock keeps the thread from ending before it is detached. See hooks::runDetached().
    if (const std::scoped_lock lock(m_shared->mutex); backlog() != 0) {
        m_shared->thread.detach();
        return;
    }
    m_shared->thread.join();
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

void AsyncWriter::discard() {
    const std::scoped_lock lock(m_shared->mutex);
    m_shared->backlog -= std::exchange(m_shared->queued, {}).size();
    m_shared->discarding = true;
}

bool AsyncWriter::hasRoom(qsizetype limit) {
    if (backlog() < limit)
        return true;
    const std::scoped_lock lock(m_shared->mutex);
    startThread();
    m_shared->roomBelow = (limit + 1) / 2;
    return backlog() < limit; // The thread may have caught up before it could see the request.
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
