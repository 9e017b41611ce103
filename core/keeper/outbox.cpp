#include "core/keeper/outbox.h"

#include <algorithm>
#include <charconv>
#include <utility>

namespace lastcall::keeper {
namespace {

constexpr std::size_t longestBacklog = std::size_t{8} * 1024 * 1024;
constexpr std::size_t keptCapacity = std::size_t{256} * 1024;
constexpr std::size_t longestStatus = 400;

} // namespace

void Outbox::post(Message message) {
    queueMerged();
    m_bytes += encode(std::move(message));
}

void Outbox::postOutput(std::string_view bytes) {
    if (m_bytes.size() > longestBacklog)
        m_missed += std::ssize(bytes);
    else
        m_bytes += encode(Output{std::string(bytes), std::exchange(m_missed, 0)});
}

void Outbox::postLastLine(std::string text) {
    m_lastLine = LastLine{std::move(text)};
}

std::optional<std::string> Outbox::postNotification(std::string_view datagram) {
    Notified &news = m_notified ? *m_notified : m_notified.emplace();
    std::optional<std::string> status;
    while (!datagram.empty()) {
        const std::string_view line = datagram.substr(0, datagram.find('\n'));
        datagram.remove_prefix(std::min(line.size() + 1, datagram.size()));
        const std::string_view value = line.substr(line.find('=') + 1);
        news.ready |= line == "READY=1";
        news.stopping |= line == "STOPPING=1";
        if (line.starts_with("STATUS=")) {
            m_lastLine.reset();
            news.hasStatus = true;
            status = news.status = value.substr(0, longestStatus);
        } else if (line.starts_with("EXTEND_TIMEOUT_USEC=")) {
            std::uint64_t microseconds = 0;
            std::from_chars(value.data(), value.data() + value.size(), microseconds);
            news.extendMs = static_cast<std::int64_t>(microseconds / 1000);
        }
    }
    return status;
}

void Outbox::flush(Link &link) {
    while (!empty()) {
        if (m_bytes.empty())
            queueMerged();
        m_sent += link.send(std::string_view(m_bytes).substr(m_sent));
        if (m_sent < m_bytes.size())
            return;
        m_bytes.clear();
        m_sent = 0;
        if (m_bytes.capacity() > keptCapacity)
            m_bytes.shrink_to_fit();
    }
}

void Outbox::queueMerged() {
    if (m_missed > 0)
        m_bytes += encode(Output{{}, std::exchange(m_missed, 0)});
    if (auto news = std::exchange(m_notified, std::nullopt))
        m_bytes += encode(std::move(*news));
    if (auto line = std::exchange(m_lastLine, std::nullopt))
        m_bytes += encode(std::move(*line));
}

} // namespace lastcall::keeper
