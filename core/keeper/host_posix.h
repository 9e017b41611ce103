#pragma once

#include "core/keeper/link_posix.h"
#include "core/keeper/tree_posix.h"

namespace lastcall::keeper {

/// Expects SIGCHLD to be blocked, and not ignored.
class PosixHost final : public Host {
public:
    PosixHost(os::Descriptor socket, const os::ChildWatch &children) : m_link(std::move(socket)), m_tree(children) {}

    Link &link() override { return m_link; }
    Tree &tree() override { return m_tree; }
    void wait(Listener &listener, std::optional<Clock::time_point> until, bool sending) override;
    void drain(Listener &listener) override;

private:
    void readLink(Listener &listener);
    std::size_t readOutput(Listener &listener);
    void readNotifications(Listener &listener);

    SocketLink m_link;
    PosixTree m_tree;
    bool m_widened = false;
};

} // namespace lastcall::keeper
