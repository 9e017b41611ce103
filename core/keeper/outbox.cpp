#include "core/keeper/outbox.h"

#include <algorithm>
#include <charconv>
#include <utility>

namespace lastcall::keeper {
namespace {

constexpr std::size_t longestBacklog = std::size_t{8} * 1024 * 1024;
constexpr std::size_t batchSize = std::size_t{64} * 1024;
constexpr std::size_t longestStatus = 400;

bool isOutput(const Message &message) {
    return std::holds_alternative<Output>(message);
}

} // namespace

void Outbox::post(Message message) {
    if (std::holds_alternative<Prompt>(message) || std::holds_alternative<Resize>(message))
        m_waiting.remove_if([&](const Message &earlier) { return earlier.index() == message.index(); });
    else
        queueMerged();
    m_waiting.push_back(std::move(message));
}

void Outbox::postOutput(std::string_view bytes) {
    auto *last = m_waiting.empty() ? nullptr : std::get_if<Output>(&m_waiting.back());
    if (last && last->bytes.size() + bytes.size() <= batchSize)
        last->bytes += bytes;
    else
        m_waiting.emplace_back(Output{std::string(bytes)});
    m_waitingOutput += bytes.size();
    while (m_waitingOutput > std::max(longestBacklog, bytes.size()))
        dropOldestOutput();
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
            encodeNext();
        m_sent += link.send(std::string_view(m_bytes).substr(m_sent));
        if (m_sent < m_bytes.size())
            return;
        m_bytes.clear();
        m_sent = 0;
    }
}

void Outbox::queueMerged() {
    if (auto news = std::exchange(m_notified, std::nullopt))
        m_waiting.emplace_back(std::move(*news));
    if (auto line = std::exchange(m_lastLine, std::nullopt))
        m_waiting.emplace_back(std::move(*line));
}

/// There is always later output, which then tells of the loss.
void Outbox::dropOldestOutput() {
    const auto oldest = std::ranges::find_if(m_waiting, isOutput);
    const Output dropped = std::get<Output>(std::move(*oldest));
    const auto next = std::find_if(m_waiting.erase(oldest), m_waiting.end(), isOutput);
    std::get<Output>(*next).missedBefore += dropped.missedBefore + std::ssize(dropped.bytes);
    m_waitingOutput -= dropped.bytes.size();
}

void Outbox::encodeNext() {
    // News goes behind the output that waits, but never behind output that is still to come.
    if (std::ranges::all_of(m_waiting, isOutput))
        queueMerged();
    for (; !m_waiting.empty() && m_bytes.size() < batchSize; m_waiting.pop_front()) {
        if (const auto *output = std::get_if<Output>(&m_waiting.front()))
            m_waitingOutput -= output->bytes.size();
        m_bytes += encode(std::move(m_waiting.front()));
    }
}

} // namespace lastcall::keeper
