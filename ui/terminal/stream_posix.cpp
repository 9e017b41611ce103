#include "ui/terminal/stream.h"

#include "core/os/descriptor_posix.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <termios.h>

#include <cerrno>

namespace lastcall::terminal {
namespace {

int descriptorOf(Stream stream) {
    return stream == Stream::Out ? STDOUT_FILENO : STDERR_FILENO;
}

/// Only the job in the foreground may set the terminal's modes.
bool ownsTerminal() {
    return ::tcgetpgrp(STDOUT_FILENO) == ::getpgrp();
}

} // namespace

void prepareStreams() {
    for (const int descriptor : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO})
        if (::fcntl(descriptor, F_GETFD) < 0)
            os::redirectToNull(descriptor);
}

bool isTerminal(Stream stream) {
    return ::isatty(descriptorOf(stream)) == 1;
}

bool isDiscarded(Stream stream) {
    struct stat target {};
    struct stat null {};
    return ::fstat(descriptorOf(stream), &target) == 0 && ::stat("/dev/null", &null) == 0 && S_ISCHR(target.st_mode) &&
           target.st_rdev == null.st_rdev;
}

bool streamsAreOne() {
    return os::isSameFile(STDOUT_FILENO, STDERR_FILENO);
}

bool isInBackground() {
    const pid_t foreground = ::tcgetpgrp(STDOUT_FILENO);
    return foreground > 0 && foreground != ::getpgrp();
}

std::optional<std::intptr_t> watchableDescriptor(Stream stream) {
    struct stat status {};
    if (::fstat(descriptorOf(stream), &status) != 0 || !(S_ISFIFO(status.st_mode) || S_ISSOCK(status.st_mode)))
        return std::nullopt;
    return descriptorOf(stream);
}

bool writeAll(Stream stream, QByteArrayView bytes) {
    pollfd target{.fd = descriptorOf(stream), .events = POLLOUT};
    while (!bytes.isEmpty()) {
        const ssize_t count = ::write(target.fd, bytes.data(), static_cast<std::size_t>(bytes.size()));
        if (count >= 0)
            bytes = bytes.sliced(count);
        else if (errno == EAGAIN) // Another program has made the stream non-blocking.
            ::poll(&target, 1, -1);
        else if (errno != EINTR)
            return false;
    }
    return true;
}

void writeToTerminal(QByteArrayView bytes) {
    if (const os::Descriptor device(::open("/dev/tty", O_WRONLY | O_NONBLOCK | O_CLOEXEC)); device) {
        [[maybe_unused]] const ssize_t written =
            ::write(device.get(), bytes.data(), static_cast<std::size_t>(bytes.size()));
    }
}

struct SavedModes::Modes {
    termios modes{};
};

SavedModes::SavedModes() {
    if (Modes saved; ownsTerminal() && ::tcgetattr(STDOUT_FILENO, &saved.modes) == 0)
        m_modes = std::make_unique<Modes>(saved);
}

SavedModes::~SavedModes() = default;

void SavedModes::restore() const {
    termios now{};
    if (!m_modes || !ownsTerminal() || ::tcgetattr(STDOUT_FILENO, &now) != 0)
        return;
    const termios &then = m_modes->modes;
    if (now.c_iflag != then.c_iflag || now.c_oflag != then.c_oflag || now.c_lflag != then.c_lflag)
        ::tcsetattr(STDOUT_FILENO, TCSANOW, &then);
}

} // namespace lastcall::terminal
