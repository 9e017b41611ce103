#pragma once

#include <span>
#include <string_view>

namespace lastcall::os {

struct NamedSignal {
    std::string_view name;
    int number;
};

std::span<const NamedSignal> namedSignals();
int highestSignal();

} // namespace lastcall::os
