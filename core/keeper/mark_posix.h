#pragma once

#include "core/keeper/messages.h"
#include "core/os/process_control_posix.h"

namespace lastcall::keeper {

/// What a command's processes inherit, and so can be known by when their parents have gone.
///
/// One sign is a variable in the environment. A daemon such as Redis writes its title over that, so a command whose
/// keeper is no subreaper gets a second: an open file. The file is the slot table, and its offset is the command's
/// serial. Only a process that drops both signs cannot be known.
class Mark {
public:
    /// The file's number in the command. Scripts choose low ones for themselves, and macOS allows 256 by default.
    static constexpr int descriptor = 199;

    Mark(const Context &context, const Slot &slot);

    /// Opens the file for the command to inherit. Empty if that fails.
    os::Descriptor open() const;
    bool isOn(std::int64_t pid) const;

private:
    std::string m_variable;
    std::string m_tablePath;
    os::FilePlace m_place;
};

} // namespace lastcall::keeper
