#pragma once

#include "core/keeper/messages.h"
#include "core/os/file.h"

namespace lastcall::keeper {

/// A file in which each keeper records what it runs and how that ended, so that the facts outlive both the keeper and
/// the engine. Slots have a fixed size and are rewritten in place: the file does not grow with restarts, and once
/// its space is reserved a full disk cannot stop a write.
class SlotTable {
public:
    SlotTable() = default;
    SlotTable(const std::string &path, os::File::Mode mode) : m_file(path, mode) {}

    explicit operator bool() const { return static_cast<bool>(m_file); }
    void reserve(std::int64_t count) const;

    bool write(Slot slot) const;
    std::optional<Slot> read(std::int64_t index) const;
    /// Every slot that has been used.
    std::vector<Slot> readAll() const;

private:
    os::File m_file;
};

} // namespace lastcall::keeper
