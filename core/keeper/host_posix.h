#pragma once

#include "core/keeper/link_posix.h"
#include "core/keeper/tree_posix.h"

namespace lastcall::keeper {

/// Expects SIGCHLD to be blocked, and not ignored.
class PosixHost final : public Host {
public:
    PosixHost(os::Descriptor socket, os::ChildWatch &children, std::optional<Pipes> pipes)
        : m_link(std::move(socket)), m_terminal(children), m_tree(children, m_terminal, std::move(pipes)) {}

    Link &link() override { return m_link; }
    Tree &tree() override { return m_tree; }
    Terminal &terminal() override { return m_terminal; }
    void wait(Listener &listener, std::optional<Clock::time_point> until, bool sending) override;
    void drain(Listener &listener) override;
    std::vector<LeftProcess> releaseLeft() override;

private:
    void readLink(Listener &listener);
    std::size_t readOutput(Listener &listener);
    std::size_t readTerminal(Listener &listener, bool toTheEnd);
    void readNotifications(Listener &listener);

    SocketLink m_link;
    PosixTerminal m_terminal;
    PosixTree m_tree;
    bool m_widened = false;
};

} // namespace lastcall::keeper
