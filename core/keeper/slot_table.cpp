#include "core/keeper/slot_table.h"

#include <algorithm>

namespace lastcall::keeper {
namespace {

/// One disk sector, so that a power cut leaves a slot either old or new.
constexpr std::size_t slotSize = 512;
constexpr std::size_t longestSlotText = 200;
constexpr char slotVersion = 1;
constexpr std::size_t sumSize = 4;

/// FNV-1a. It exposes a read that overlapped a write, and so got part of the old slot and part of the new.
std::string checksum(std::string_view bytes) {
    std::uint32_t sum = 2166136261U;
    for (const char byte : bytes)
        sum = (sum ^ static_cast<unsigned char>(byte)) * 16777619U;
    return {reinterpret_cast<const char *>(&sum), sumSize};
}

/// If the slot is too long, its text is shortened, and then its list of what was left running.
std::string fittedRecord(Slot slot) {
    constexpr std::size_t room = slotSize - sizeof slotVersion - sumSize;
    Exit &exit = slot.exit;
    exit.text.resize(std::min(exit.text.size(), longestSlotText));
    std::erase_if(exit.left, [](const LeftProcess &process) { return process.name.empty(); });
    std::string encoded = encode(slot);
    while (encoded.size() > room && (!exit.text.empty() || !exit.left.empty())) {
        if (exit.text.empty())
            exit.left.pop_back();
        exit.text.resize(exit.text.size() - std::min(exit.text.size(), encoded.size() - room));
        encoded = encode(slot);
    }
    std::string record(slotSize, '\0');
    record.front() = slotVersion;
    encoded.copy(&record[1], room);
    checksum(std::string_view(record).substr(0, 1 + room)).copy(&record[1 + room], sumSize);
    return record;
}

std::int64_t offsetOf(std::int64_t index) {
    return index * static_cast<std::int64_t>(slotSize);
}

} // namespace

void SlotTable::reserve(std::int64_t count) const {
    m_file.reserve(offsetOf(count));
}

bool SlotTable::write(Slot slot) const {
    const std::int64_t offset = offsetOf(slot.index);
    return m_file.writeAt(offset, fittedRecord(std::move(slot)));
}

std::optional<Slot> SlotTable::read(std::int64_t index) const {
    for (int attempt = 0; attempt < 3; ++attempt) {
        const std::string record = m_file.readAt(offsetOf(index), slotSize);
        if (record.size() != slotSize || record.front() != slotVersion)
            break;
        const std::string_view content = std::string_view(record).substr(0, slotSize - sumSize);
        if (!record.ends_with(checksum(content)))
            continue;
        Decoder decoder;
        decoder.feed(content.substr(1));
        if (auto message = decoder.next(); message && std::holds_alternative<Slot>(*message))
            return std::get<Slot>(std::move(*message));
    }
    return std::nullopt;
}

std::vector<Slot> SlotTable::readAll() const {
    std::vector<Slot> all;
    const std::int64_t size = m_file.size();
    for (std::int64_t index = 0; offsetOf(index) < size; ++index)
        if (auto slot = read(index))
            all.push_back(std::move(*slot));
    return all;
}

} // namespace lastcall::keeper
