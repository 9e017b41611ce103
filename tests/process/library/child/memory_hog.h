#pragma once

#include <cstddef>
#include <new>

namespace lastcall::child {

/// Allocates until not even the smallest block is to be had, and frees nothing.
inline void takeAllMemory() {
    // The blocks are chained, so that the compiler cannot leave them out.
    static void *volatile newest = nullptr;
    for (std::size_t size = std::size_t(1) << 26U; size >= sizeof(void *); size /= 2) {
        while (void *block = ::operator new(size, std::nothrow)) {
            *static_cast<void **>(block) = newest;
            newest = block;
        }
    }
}

} // namespace lastcall::child
