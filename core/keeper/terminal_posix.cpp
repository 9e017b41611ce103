#include "core/keeper/terminal_posix.h"

#include "core/keeper/command_io_posix.h"
#include "core/keeper/link_posix.h"
#include "core/os/file.h"

#include <fcntl.h>
#include <sys/ioctl.h>
#include <termios.h>

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstdlib>

namespace lastcall::keeper {
namespace {

os::Descriptor openSlave(int master, int flags) {
    const char *name = ::ptsname(master);
    return os::Descriptor(name ? ::open(name, O_RDWR | O_NOCTTY | O_CLOEXEC | flags) : -1);
}

void setSize(int descriptor, screen::Size size) {
    const winsize wanted{.ws_row = static_cast<unsigned short>(size.rows),
                         .ws_col = static_cast<unsigned short>(size.columns)};
    ::ioctl(descriptor, TIOCSWINSZ, &wanted);
}

void setUpSlave(int slave, screen::Size size) {
    termios modes{};
    ::tcgetattr(slave, &modes);
    modes.c_iflag |= IUTF8;
    modes.c_iflag &= ~static_cast<tcflag_t>(IXON); // Ctrl+S in one viewer would hold the service up for good.
    ::tcsetattr(slave, TCSANOW, &modes);
    setSize(slave, size);
}

} // namespace

PosixTerminal::~PosixTerminal() {
    if (m_holderAddress.empty())
        return;
    os::signalProcess(m_adoptedHolder, SIGKILL);
    ::unlink(m_holderAddress.c_str());
}

std::optional<std::string> PosixTerminal::open(const Context &context, Launch &launch) {
    os::Descriptor master(::posix_openpt(O_RDWR | O_NOCTTY));
    const bool unlocked = master && ::fcntl(master.get(), F_SETFD, FD_CLOEXEC) == 0 && ::grantpt(master.get()) == 0 &&
                          ::unlockpt(master.get()) == 0;
    os::Descriptor slave = unlocked ? openSlave(master.get(), 0) : os::Descriptor();
    if (!slave)
        return errno == ENOSPC ? "the system has no more terminals to give (see kernel.pty.max)" : os::lastError();
    setUpSlave(slave.get(), launch.size);
    os::setNonBlocking(master.get());
    if (::setsid() < 0 || ::ioctl(slave.get(), TIOCSCTTY, 0) != 0)
        return os::lastError();
    const os::BirthTimer birth;
    const pid_t keeper = os::forkLightly();
    if (keeper < 0)
        return os::lastError();
    if (keeper > 0)
        holdTerminal(std::move(master), keeper, context, launch.slot);
    m_children.renewAfterFork();
    launch.slot.holder = std::exchange(launch.slot.keeper, birth.identify(os::ownPid()));
    m_watchedMaster = {master.get()};
    m_held.master = std::move(master);
    m_slave = std::move(slave);
    return std::nullopt;
}

bool PosixTerminal::adopt(const Context &context, Launch &launch) {
    m_adoptedHolder = launch.slot.holder;
    m_holderAddress = holderAddress(context, launch.slot);
    m_held = fetchMaster(context, launch.slot);
    winsize size{};
    if (!m_held.master || ::ioctl(m_held.master.get(), TIOCGWINSZ, &size) != 0)
        return false;
    launch.size = {size.ws_col, size.ws_row};
    m_watchedMaster = {m_held.master.get()};
    m_slave = openSlave(m_held.master.get(), 0);
    return true;
}

void PosixTerminal::dismissHolder() {
    if (m_held.line && sendByte(m_held.line.get(), 0, -1))
        m_holderAddress.clear();
}

void PosixTerminal::resize(screen::Size size) {
    setSize(m_held.master.get(), size);
}

std::size_t PosixTerminal::type(std::string_view keys) {
    const ssize_t count = ::write(m_held.master.get(), keys.data(), keys.size());
    const std::size_t taken = count >= 0 ? static_cast<std::size_t>(count) : errno == EAGAIN ? 0 : keys.size();
    m_watchedMaster.full = taken < keys.size();
    return taken;
}

InputSigns PosixTerminal::inputSigns() {
    termios modes{};
    if (::tcgetattr(m_slave.get(), &modes) != 0)
        return {};
    return {.reading = hasBlockedReader(openSlave(m_held.master.get(), O_NONBLOCK).get()),
            .hidden = (modes.c_lflag & ECHO) == 0,
            .singleKeys = (modes.c_lflag & ICANON) == 0};
}

bool PosixTerminal::foregroundHasThreads() {
    const pid_t group = ::tcgetpgrp(m_held.master.get());
    return std::ranges::any_of(os::listProcesses(), [group](const os::ProcessInfo &process) {
        return process.group == group && process.threads > 1;
    });
}

std::unique_ptr<ViewerLink> PosixTerminal::connect(const std::string &address) {
    return connectToViewer(address, m_viewers);
}

} // namespace lastcall::keeper
