#pragma once

#include <algorithm>

namespace lastcall::screen {

/// Of a terminal, in characters.
struct Size {
    int columns = 120;
    int rows = 30;

    /// The nearest size that a service's terminal may have.
    Size bounded() const { return {std::clamp(columns, 2, 1000), std::clamp(rows, 2, 500)}; }
    bool operator==(const Size &) const = default;
};

} // namespace lastcall::screen
