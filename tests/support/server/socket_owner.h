#pragma once

#include <cstdint>

namespace lastcall::test {

/// Wine can name the process behind a listening socket only once that process has read one of its options.
void showOwnerOf(std::intptr_t socket);

} // namespace lastcall::test
