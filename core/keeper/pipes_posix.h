#pragma once

#include "core/os/descriptor_posix.h"

#include <cstdint>
#include <optional>

namespace lastcall::keeper {

/// The input and the output of a command that has no terminal.
struct Pipes {
    /// Nothing if the system refuses, and then errno says why.
    static std::optional<Pipes> make();

    os::Ends input;
    os::Ends output;
    std::int64_t outputId = 0; ///< As in Slot.
};

} // namespace lastcall::keeper
