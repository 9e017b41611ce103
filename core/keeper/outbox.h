#pragma once

#include "core/keeper/host.h"

namespace lastcall::keeper {

/// The messages that a keeper has yet to send. Its size is bounded however far the engine falls behind: output is
/// dropped, since the log has it, sd_notify messages are merged, and only the latest LastLine is kept.
class Outbox {
public:
    void post(Message message);
    void postOutput(std::string_view bytes);
    void postLastLine(std::string text);
    /// Reads one sd_notify datagram, and returns the status in it, if any.
    std::optional<std::string> postNotification(std::string_view datagram);

    void flush(Link &link);
    bool empty() const { return m_sent == m_bytes.size() && !m_lastLine && !m_notified && m_missed == 0; }
    /// Drops everything, so that an engine that has taken over does not get half a message.
    void clear() { *this = Outbox(); }

private:
    void queueMerged();

    std::string m_bytes;
    std::size_t m_sent = 0;
    std::int64_t m_missed = 0;
    std::optional<LastLine> m_lastLine;
    std::optional<Notified> m_notified;
};

} // namespace lastcall::keeper
