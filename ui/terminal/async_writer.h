#pragma once

#include "ui/terminal/stream.h"

#include <QByteArray>

#include <functional>
#include <memory>

namespace lastcall::terminal {

/// Writes to a stream from a thread of its own, so that a reader who stalls holds up nobody.
class AsyncWriter {
public:
    struct Handlers {
        std::function<void()> onFailure; ///< Called once, if a write fails. Nothing more is written then.
        std::function<void()> onRoom;    ///< See hasRoom().
    };

    /// The handlers are called on that thread.
    explicit AsyncWriter(Stream stream, Handlers handlers = {});
    /// Calls flush(), and gives up on what is left.
    ~AsyncWriter();

    void write(const QByteArray &bytes);
    /// Waits for the reader to take what is queued: only for as long as it keeps reading, and a second at most.
    void flush();
    /// Drops what is queued, but for the piece that the reader is being given. That may end anywhere.
    void discard();
    /// Whether fewer than `limit` bytes wait. If not, `onRoom` is called when half as many are left.
    bool hasRoom(qsizetype limit);
    /// How many bytes wait for the reader. The caller keeps that within bounds.
    qsizetype backlog() const;

private:
    bool startThread();

    struct Shared;
    std::shared_ptr<Shared> m_shared; ///< With the thread, which may be stuck and outlive this.
};

} // namespace lastcall::terminal
