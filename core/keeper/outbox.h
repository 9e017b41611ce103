#pragma once

#include "core/keeper/host.h"

namespace lastcall::keeper {

/// What a keeper has yet to tell the engine. Its size is bounded however far the engine falls behind: output is
/// dropped, as the log has it, and news of the same kind are merged.
class Outbox {
public:
    void post(Message message);
    void postOutput(std::string_view bytes);
    void postLastLine(std::string text);
    /// Reads one sd_notify datagram, and returns the status in it, if any.
    std::optional<std::string> postNotification(std::string_view datagram);

    void flush(Link &link);
    bool empty() const { return m_sent == m_bytes.size() && !m_lastLine && !m_notified && m_missed == 0; }
    /// For a new engine, which must not get half a message.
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
