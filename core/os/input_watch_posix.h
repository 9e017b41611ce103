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

    /// Some of those that have input or have ended. The rest get their turn in later calls.
    std::vector<int> ready();

private:
    static constexpr int mostAtOnce = 256;

    Descriptor m_queue;
};

} // namespace lastcall::os
