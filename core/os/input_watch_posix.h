#pragma once

#include "core/os/descriptor_posix.h"

#include <vector>

namespace lastcall::os {

/// One descriptor that is readable while any of many others is. Unlike poll(), it costs nothing for the quiet ones.
class InputWatch {
public:
    InputWatch();

    int descriptor() const { return m_queue.get(); }
    bool add(int watched);
    void remove(int watched);

    /// The descriptors that have input or have been closed. If there are very many, later calls return the rest.
    std::vector<int> ready();

private:
    static constexpr int mostAtOnce = 256;

    Descriptor m_queue;
};

} // namespace lastcall::os
