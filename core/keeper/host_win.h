#pragma once

#include "core/keeper/tree_win.h"

namespace lastcall::keeper {

/// An overlapped connection to the named pipe at `address`. Empty unless a process of the same user listens there.
os::Handle connectToOwnProcess(const std::string &address);

class PipeLink final : public Link {
public:
    explicit PipeLink(os::Handle pipe) : m_pipe(std::move(pipe)) {}
    /// Waits until the engine has the last bytes, or has gone.
    ~PipeLink() override;

    bool engineAlive() override { return m_pipe && m_pipe->write({}); }
    std::size_t send(std::string_view bytes) override { return m_pipe ? m_pipe->write(bytes).value_or(0) : 0; }
    bool reconnect(const std::string &address) override;
    bool startEngine(const Context &context) override;

    /// Waits for the next message. Nothing if the engine has gone.
    std::optional<Message> receive(Decoder &decoder);
    /// Empty while there is no engine.
    std::optional<os::Pipe> &pipe() { return m_pipe; }

private:
    std::optional<os::Pipe> m_pipe;
};

class WindowsHost final : public Host {
public:
    explicit WindowsHost(PipeLink &link) : m_link(link) {}

    Link &link() override { return m_link; }
    Tree &tree() override { return m_tree; }
    Terminal &terminal() override { return m_console; }
    void wait(Listener &listener, std::optional<Clock::time_point> until, bool sending) override;
    void drain(Listener &listener) override;
    std::vector<LeftProcess> releaseLeft() override { return m_tree.releaseLeft(); }

private:
    std::optional<os::Pipe> &output() { return m_console.output() ? m_console.output() : m_tree.output(); }
    void readLink(Listener &listener);
    std::size_t readOutput(Listener &listener);
    void readNotifications(Listener &listener);

    PipeLink &m_link;
    PseudoConsole m_console;
    JobTree m_tree{m_console};
};

} // namespace lastcall::keeper
