#include "ui/terminal/raw_mode.h"

#include "ui/terminal/signal_override_posix.h"
#include "ui/terminal/stream.h"
#include "ui/terminal/terminal_guard_posix.h"

#include <QSocketNotifier>
#include <QTimer>

#include <sys/ioctl.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <optional>

namespace lastcall::terminal {
namespace {

/// Bash's `fg` sends no signal to a job that is running, so the job has to look who has the terminal.
constexpr std::chrono::milliseconds backgroundCheckInterval{200};

std::atomic<int> terminalSignalWriter = -1;

void onTerminalSignal(int number) {
    const int saved = errno;
    const auto byte = static_cast<char>(number);
    [[maybe_unused]] const ssize_t written = ::write(terminalSignalWriter, &byte, 1);
    errno = saved;
}

/// Gives each signal's number as a byte. The pipe is never closed, since the handler may be running on another thread.
int terminalSignalReader() {
    static const int reader = [] {
        os::Ends pipe = os::makePipe();
        os::setNonBlocking(pipe.reader.get());
        os::setNonBlocking(pipe.writer.get());
        terminalSignalWriter = pipe.writer.release();
        return pipe.reader.release();
    }();
    return reader;
}

QByteArray takeTerminalSignals() {
    std::array<char, 256> numbers{};
    return {numbers.data(), std::max<ssize_t>(::read(terminalSignalReader(), numbers.data(), numbers.size()), 0)};
}

} // namespace

class RawMode::Platform {
public:
    Platform(RawMode &owner, const QByteArray &reset) : m_owner(owner), m_reset(reset) {
        m_keys.setEnabled(false);
        m_backgroundCheck.setSingleShot(true);
        connect(&m_keys, &QSocketNotifier::activated, &owner, [this] { readKeys(); });
        connect(&m_signals, &QSocketNotifier::activated, &owner, [this] { onSignals(); });
        connect(&m_backgroundCheck, &QTimer::timeout, &owner, &RawMode::continued);
    }

    bool enter() {
        m_backgroundCheck.stop();
        if (isInBackground()) {
            m_backgroundCheck.start(backgroundCheckInterval);
            return false;
        }
        ModeChange &change = m_change.emplace();
        ::tcgetattr(STDIN_FILENO, &change.before);
        change.after = change.before;
        ::cfmakeraw(&change.after);
        m_guard.post(change, m_reset);
        ::tcsetattr(STDIN_FILENO, TCSANOW, &change.after);
        m_keys.setEnabled(true);
        return true;
    }

    void leave(bool screenIsReset) {
        m_keys.setEnabled(false);
        if (const auto change = std::exchange(m_change, std::nullopt))
            change->undo();
        if (screenIsReset)
            m_guard.dismiss();
    }

private:
    void readKeys() {
        std::array<char, 4096> keys{};
        const ssize_t count = ::read(STDIN_FILENO, keys.data(), keys.size());
        if (count > 0) {
            emit m_owner.typed({keys.data(), count});
        } else if (count == 0 || (errno != EINTR && errno != EAGAIN)) {
            m_keys.setEnabled(false);
            if (isInBackground())
                emit m_owner.continued();
            else
                emit m_owner.hungUp();
        }
    }

    void onSignals() {
        const QByteArray numbers = takeTerminalSignals();
        if (numbers.contains(SIGTSTP)) {
            emit m_owner.aboutToStop();
            const SignalOverride stopping(SIGTSTP, SIG_DFL);
            std::raise(SIGTSTP);
            takeTerminalSignals();
        }
        if (numbers.contains(SIGTSTP) || numbers.contains(SIGCONT))
            emit m_owner.continued();
        else if (numbers.contains(SIGWINCH))
            emit m_owner.resized();
    }

    RawMode &m_owner;
    QByteArray m_reset;
    std::optional<ModeChange> m_change;
    TerminalGuard m_guard;
    QSocketNotifier m_keys{STDIN_FILENO, QSocketNotifier::Read};
    QSocketNotifier m_signals{terminalSignalReader(), QSocketNotifier::Read};
    QTimer m_backgroundCheck;
    SignalOverride m_resize{SIGWINCH, onTerminalSignal};
    SignalOverride m_stop{SIGTSTP, onTerminalSignal};
    SignalOverride m_continue{SIGCONT, onTerminalSignal};
    // These would stop a job that restores the terminal from the background, and keep it from ending.
    SignalOverride m_backgroundRead{SIGTTIN, SIG_IGN};
    SignalOverride m_backgroundWrite{SIGTTOU, SIG_IGN};
};

bool RawMode::isAvailable() {
    return ::isatty(STDIN_FILENO) == 1 && isTerminal(Stream::Out);
}

screen::Size RawMode::size() {
    winsize size{};
    const bool known = ::ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 && size.ws_row > 0;
    return known ? screen::Size{size.ws_col, size.ws_row} : screen::Size();
}

RawMode::RawMode(const QByteArray &reset) : m_platform(std::make_unique<Platform>(*this, reset)) {}

RawMode::~RawMode() = default;

bool RawMode::enter() {
    return m_platform->enter();
}

void RawMode::leave(bool screenIsReset) {
    m_platform->leave(screenIsReset);
}

} // namespace lastcall::terminal
