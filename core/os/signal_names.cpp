#include "core/os/signal_names.h"

#include "core/os/signal_table.h"

#include <charconv>

namespace lastcall::os {

std::optional<int> parseSignal(std::string_view text) {
    int number = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
    if (error == std::errc() && end == text.data() + text.size())
        return number >= 1 && number <= highestSignal() ? std::optional(number) : std::nullopt;

    std::string name(text);
    for (char &letter : name)
        if (letter >= 'a' && letter <= 'z')
            letter = static_cast<char>(letter - 'a' + 'A');
    if (name.starts_with("SIG"))
        name.erase(0, 3);
    for (const NamedSignal &known : namedSignals())
        if (known.name == name)
            return known.number;
    return std::nullopt;
}

std::string signalName(int number) {
    for (const NamedSignal &known : namedSignals())
        if (known.number == number)
            return std::string(known.name);
    return std::to_string(number);
}

} // namespace lastcall::os
