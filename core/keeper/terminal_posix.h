#pragma once

#include "core/keeper/holder_posix.h"
#include "core/keeper/viewer_link_posix.h"
#include "core/os/process_control_posix.h"

namespace lastcall::keeper {

/// A pseudo-terminal. The command has its slave end, and the keeper and a holder have its master end.
class PosixTerminal final : public Terminal {
public:
    explicit PosixTerminal(os::ChildWatch &children) : m_children(children) {}
    PosixTerminal(const PosixTerminal &) = delete;
    /// Ends the holder of a terminal that was adopted. The command's tree must be empty by then.
    ~PosixTerminal() override;

    /// This forks. The calling process becomes the holder, and it is its child that returns.
    std::optional<std::string> open(const Context &context, Launch &launch) override;
    bool adopt(const Context &context, Launch &launch) override;
    void resize(screen::Size size) override;
    std::size_t type(std::string_view keys) override;
    InputSigns inputSigns() override;
    bool foregroundHasThreads() override;
    std::unique_ptr<ViewerLink> connect(const std::string &address) override;

    /// Each is -1 if there is no terminal.
    const Watched &master() const { return m_watchedMaster; }
    int slave() const { return m_slave.get(); }
    const std::vector<const Watched *> &viewers() const { return m_viewers; }
    /// Has the holder of a terminal that was adopted exit by itself, in which case it hangs up on nobody.
    void dismissHolder();
    /// For a master end that can no longer be read.
    void stopWatching() { m_watchedMaster = {}; }

private:
    os::ChildWatch &m_children;
    HeldMaster m_held;
    Watched m_watchedMaster;
    os::Descriptor m_slave; ///< Held open, so that the end of the output is no reason to wake.
    os::ProcessId m_adoptedHolder;
    std::string m_holderAddress;
    std::vector<const Watched *> m_viewers;
};

} // namespace lastcall::keeper
