#pragma once

#include "tests/support/screen_linux.h"

#include <QDir>

#include <sys/ioctl.h>
#include <termios.h>

namespace lastcall::test {

/// A stack whose one service, web, runs this script on a terminal. It is not started.
inline void writeTerminalService(ScratchStack &stack, const QByteArray &script, const QString &more = {}) {
    stack.write("web.sh", script);
    stack.setFile("terminal: true\nservices:\n  web: {command: [bash, web.sh]" + more + "}\n");
}

/// Greets, and then answers each line: "flood N" with N lines, "quit N" by exiting, and any other in brackets.
inline const QByteArray answeringScript = R"sh(echo "hello from $$"
while read -r word rest; do
    case $word in
    quit) echo "last words"; exit "$rest" ;;
    flood) seq "$rest"; echo "flood is over"; touch over ;;
    *) echo "[$word]" ;;
    esac
done
)sh";

inline const QStringList attachToWeb{"lastcall", "attach", "web"};
inline const QByteArray leaveKeys = "\x1d";

[[nodiscard]] inline bool resize(const Screen &screen, unsigned short columns, unsigned short rows) {
    const winsize size{.ws_row = rows, .ws_col = columns};
    return ::ioctl(screen.descriptor(), TIOCSWINSZ, &size) == 0;
}

/// Whether it has line editing, echo, signals from keys and the translation of newlines, as a new terminal does.
inline bool isCooked(const Screen &screen) {
    termios modes{};
    constexpr tcflag_t local = ICANON | ECHO | ISIG;
    return ::tcgetattr(screen.descriptor(), &modes) == 0 && (modes.c_lflag & local) == local &&
           (modes.c_iflag & ICRNL) != 0 && (modes.c_oflag & OPOST) != 0;
}

inline bool keeperHasTerminal(pid_t keeper, const Screen &screen) {
    const QString terminal = ::ptsname(screen.descriptor());
    return std::ranges::any_of(QDir(QString("/proc/%1/fd").arg(keeper)).entryInfoList(QDir::AllEntries | QDir::System),
                               [&](const QFileInfo &file) { return file.symLinkTarget() == terminal; });
}

/// Types lines to `answeringScript` until the viewer has lent its terminal to the keeper. Returns the keeper, or 0.
inline pid_t typeUntilLent(ScratchStack &stack, Screen &screen) {
    const auto keeper = static_cast<pid_t>(stack.service("web")["keeper_pid"].toInteger());
    int count = 0;
    const bool lent = eventually([&] {
        const QByteArray word = "knock" + QByteArray::number(++count);
        return screen.type(word + '\r') && screen.shows('[' + word + "]\r\n") && keeperHasTerminal(keeper, screen);
    });
    return lent ? keeper : 0;
}

/// Reads on until the command has ended.
inline int statusOf(Screen &screen) {
    const bool ended = eventually([&] {
        screen.read();
        return screen.process().state() == QProcess::NotRunning;
    });
    screen.read();
    return ended ? ScratchStack::exitStatusOf(screen.process()) : -1;
}

} // namespace lastcall::test
