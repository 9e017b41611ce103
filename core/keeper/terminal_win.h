#pragma once

#include "core/keeper/terminal.h"
#include "core/os/pipe_win.h"

#include <functional>

namespace lastcall::keeper {

/// A ConPTY: a console without a window, whose screen Windows turns into a terminal's output.
class PseudoConsole final : public Terminal {
public:
    PseudoConsole() = default;
    PseudoConsole(const PseudoConsole &) = delete;

    std::optional<std::string> open(const Context &context, Launch &launch) override;
    /// There is nothing to adopt: the console has gone with its keeper, and so have its programs.
    bool adopt(const Context & /*context*/, Launch & /*launch*/) override { return false; }
    void resize(screen::Size size) override;
    std::size_t type(std::string_view keys) override;
    /// Windows does not tell what a console's programs are waiting for.
    InputSigns inputSigns() override { return {}; }
    bool foregroundHasThreads() override { return true; }
    std::unique_ptr<ViewerLink> connect(const std::string &address) override;

    /// Null if there is no console.
    void *handle() const { return m_console; }
    std::optional<os::Pipe> &output() { return m_output; }
    /// The events that Host::wait() is to wait for, apart from the output's.
    void addEvents(std::vector<HANDLE> &events) const;
    /// Closes the console, which makes it give up its last output. `readOutput` is called until that has ended.
    void close(const std::function<void()> &readOutput);

private:
    class PipeViewer;

    void *m_console = nullptr;
    std::optional<os::Pipe> m_input;
    std::optional<os::Pipe> m_output;
    bool m_inputFull = false;
    std::vector<const PipeViewer *> m_viewers;
};

} // namespace lastcall::keeper
