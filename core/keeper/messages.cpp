#include "core/keeper/messages.h"

#include <algorithm>
#include <cstring>
#include <type_traits>

// A frame is a 32-bit size and a record, which is the message's index and its fields. A number takes eight bytes in
// this machine's order; a string or a nested record is a size and its bytes; a list is a record of its items.
namespace lastcall::keeper {
namespace {

using FrameSize = std::uint32_t;
constexpr std::size_t longestFrame = std::size_t{64} * 1024 * 1024;

template <typename T>
concept Number = std::is_integral_v<T> || std::is_enum_v<T>;

template <typename T>
constexpr bool isList = false;
template <typename T>
constexpr bool isList<std::vector<T>> = true;

template <typename T>
auto fieldsOf(T &record) {
    if constexpr (std::is_same_v<T, os::ProcessId>)
        return std::tie(record.pid, record.birth);
    else
        return record.fields();
}

template <typename Raw>
void putRaw(std::string &out, Raw value) {
    out.append(reinterpret_cast<const char *>(&value), sizeof value);
}

template <typename Body>
void putSized(std::string &out, Body body) {
    const std::size_t start = out.size();
    putRaw(out, FrameSize{});
    body();
    const auto size = static_cast<FrameSize>(out.size() - start - sizeof(FrameSize));
    std::memcpy(&out[start], &size, sizeof size);
}

template <typename T>
void put(std::string &out, T &value) {
    if constexpr (Number<T>)
        putRaw(out, static_cast<std::int64_t>(value));
    else if constexpr (std::is_same_v<T, std::string>)
        putSized(out, [&] { out += value; });
    else if constexpr (isList<T>)
        putSized(out, [&] {
            for (auto &item : value)
                put(out, item);
        });
    else
        putSized(out, [&] { std::apply([&](auto &...field) { (put(out, field), ...); }, fieldsOf(value)); });
}

template <typename Raw>
bool takeRaw(std::string_view &in, Raw &value) {
    if (in.size() < sizeof value)
        return false;
    std::memcpy(&value, in.data(), sizeof value);
    in.remove_prefix(sizeof value);
    return true;
}

template <typename T>
bool take(std::string_view &in, T &value) {
    if constexpr (Number<T>) {
        std::int64_t raw = 0;
        const bool taken = takeRaw(in, raw);
        value = static_cast<T>(raw);
        return taken;
    } else {
        FrameSize size = 0;
        if (!takeRaw(in, size) || size > in.size())
            return false;
        std::string_view body = in.substr(0, size);
        in.remove_prefix(size);
        if constexpr (std::is_same_v<T, std::string>) {
            value = body;
        } else if constexpr (isList<T>) {
            while (!body.empty())
                if (!take(body, value.emplace_back()))
                    return false;
        } else {
            return std::apply([&](auto &...field) { return ((body.empty() || take(body, field)) && ...); },
                              fieldsOf(value));
        }
        return true;
    }
}

template <std::size_t... indices>
std::optional<Message> blankMessage(std::size_t index, std::index_sequence<indices...> /*all*/) {
    std::optional<Message> message;
    ((index == indices ? void(message.emplace(std::in_place_index<indices>)) : void()), ...);
    return message;
}

} // namespace

std::string markOf(const Context &context, const Slot &slot) {
    return std::string(markVariable) + '=' + context.token + '.' + std::to_string(slot.serial);
}

std::string encode(Message message) {
    constexpr std::size_t usualSize = 256;
    std::string out;
    out.reserve(usualSize);
    std::size_t index = message.index();
    putSized(out, [&] {
        put(out, index);
        std::visit([&](auto &body) { put(out, body); }, message);
    });
    return out;
}

std::size_t firstMessageSize(std::string_view encoded) {
    FrameSize size = 0;
    takeRaw(encoded, size);
    return sizeof size + size;
}

void Decoder::feed(std::string_view bytes) {
    m_bytes.erase(0, m_position);
    m_position = 0;
    if (m_broken)
        return;
    // A message that comes in pieces would leave a trail of ever larger buffers.
    constexpr std::size_t mostReserved = std::size_t{64} * 1024;
    std::string_view beginning = bytes;
    if (FrameSize size = 0; m_bytes.empty() && takeRaw(beginning, size))
        m_bytes.reserve(std::max(bytes.size(), std::min(sizeof size + size, mostReserved)));
    m_bytes += bytes;
}

std::optional<Message> Decoder::next() {
    while (!m_broken) {
        std::string_view frame = std::string_view(m_bytes).substr(m_position);
        FrameSize size = 0;
        if (!takeRaw(frame, size))
            break;
        m_broken = size > longestFrame;
        if (m_broken || frame.size() < size)
            return std::nullopt;
        frame = frame.substr(0, size);
        m_position += sizeof size + size;

        std::size_t index = 0;
        m_broken = !take(frame, index);
        auto message = blankMessage(index, std::make_index_sequence<std::variant_size_v<Message>>());
        if (m_broken || !message)
            continue;
        m_broken = !std::visit([&](auto &body) { return take(frame, body); }, *message);
        if (!m_broken)
            return message;
    }
    if (m_position == m_bytes.size()) {
        std::string().swap(m_bytes);
        m_position = 0;
    }
    return std::nullopt;
}

} // namespace lastcall::keeper
