#pragma once

#include "core/keeper/host.h"

#include <list>

namespace lastcall::keeper {

/// The messages that a keeper has yet to send. Its size is bounded however far the engine falls behind: the oldest
/// output is dropped, since the log has it, sd_notify messages are merged, and only the latest LastLine, Prompt and
/// Resize are kept.
class Outbox {
public:
    void post(Message message);
    void postOutput(std::string_view bytes);
    void postLastLine(std::string text);
    /// Reads one sd_notify datagram, and returns the status in it, if any.
    std::optional<std::string> postNotification(std::string_view datagram);

    void flush(Link &link);
    bool empty() const { return m_sent == m_bytes.size() && m_waiting.empty() && !m_lastLine && !m_notified; }
    /// Drops everything, so that an engine that has taken over does not get half a message.
    void clear() { *this = Outbox(); }

private:
    void queueMerged();
    void dropOldestOutput();
    void encodeNext();

    std::string m_bytes; ///< Messages that are being sent, and can no longer be dropped.
    std::size_t m_sent = 0;
    std::list<Message> m_waiting;
    std::size_t m_waitingOutput = 0; ///< In bytes.
    std::optional<LastLine> m_lastLine;
    std::optional<Notified> m_notified;
};

} // namespace lastcall::keeper
