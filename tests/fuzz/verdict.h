#pragma once

#include <QString>

namespace lastcall::fuzz {

/// What a parser made of one input.
struct Verdict {
    bool loaded = false;
    QString broken; ///< The promise that the input breaks; empty if none.
};

} // namespace lastcall::fuzz
