#include "core/os/signal_table.h"

#include <array>

namespace lastcall::os {

std::span<const NamedSignal> namedSignals() {
    static constexpr auto table = std::to_array<NamedSignal>(
        {{"HUP", 1},     {"INT", 2},   {"QUIT", 3},   {"ILL", 4},   {"TRAP", 5},  {"ABRT", 6},
         {"BUS", 7},     {"FPE", 8},   {"KILL", 9},   {"USR1", 10}, {"SEGV", 11}, {"USR2", 12},
         {"PIPE", 13},   {"ALRM", 14}, {"TERM", 15},  {"CHLD", 17}, {"CONT", 18}, {"STOP", 19},
         {"TSTP", 20},   {"TTIN", 21}, {"TTOU", 22},  {"URG", 23},  {"XCPU", 24}, {"XFSZ", 25},
         {"VTALRM", 26}, {"PROF", 27}, {"WINCH", 28}, {"IO", 29},   {"SYS", 31}});
    return table;
}

int highestSignal() {
    return 64;
}

} // namespace lastcall::os
