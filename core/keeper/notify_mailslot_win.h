#pragma once

#include "core/os/handle_win.h"

#include <memory>
#include <vector>

namespace lastcall::keeper {

/// The mailslot at which a command's sd_notify datagrams arrive. It lasts until the process ends.
class NotifyMailslot {
public:
    explicit NotifyMailslot(const std::string &name);

    /// Empty if it could not be made.
    const std::string &address() const { return m_address; }
    /// Set when something has come.
    HANDLE filled() const;
    std::vector<std::string> take();
    /// Waits until take() will give all that has been sent so far.
    void catchUp();

private:
    struct Shared;
    std::string m_address;
    std::shared_ptr<Shared> m_shared;
};

} // namespace lastcall::keeper
