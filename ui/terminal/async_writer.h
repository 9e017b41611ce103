#pragma once

#include "ui/terminal/stream.h"

#include <QByteArray>

namespace lastcall::terminal {

/// Writes to a stream from a thread of its own, so that a reader who stalls holds up nobody.
class AsyncWriter {
public:
    explicit AsyncWriter(Stream stream);
    /// Gives the reader a moment for the rest, and only for as long as it keeps reading.
    ~AsyncWriter();

    void write(const QByteArray &bytes);
    /// How much waits for the reader. The caller keeps it within bounds.
    qsizetype backlog() const;

private:
    struct Shared;
    std::shared_ptr<Shared> m_shared; ///< With the thread, which may be stuck and outlive this.
};

} // namespace lastcall::terminal
