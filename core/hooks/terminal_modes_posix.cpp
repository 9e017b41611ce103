#include "core/hooks/terminal_modes.h"

#include <termios.h>
#include <unistd.h>

namespace lastcall::hooks {
namespace {

/// A background job would note another program's modes, and be stopped by SIGTTOU for setting them.
bool inBackground(int terminal) {
    const pid_t foreground = tcgetpgrp(terminal);
    return foreground > 0 && foreground != getpgrp();
}

} // namespace

std::function<void()> saveTerminalModes() {
    for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
        termios modes{};
        if (tcgetattr(stream, &modes) != 0 || inBackground(stream))
            continue;
        return [stream, modes] {
            if (!inBackground(stream))
                tcsetattr(stream, TCSANOW, &modes);
        };
    }
    return [] {};
}

} // namespace lastcall::hooks
