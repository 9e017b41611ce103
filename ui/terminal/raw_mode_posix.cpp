#include "ui/terminal/raw_mode.h"

#include "core/os/descriptor_posix.h"
#include "ui/terminal/signal_override_posix.h"
#include "ui/terminal/stream.h"
#include "ui/terminal/terminal_guard_posix.h"

#include <QSocketNotifier>
#include <QTimer>

#include <sys/ioctl.h>
#include <sys/stat.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <optional>

namespace lastcall::terminal {
namespace {

/// Bash's `fg` sends no signal to a job that is running, so the job has to look who has the terminal.
constexpr std::chrono::milliseconds backgroundCheckInterval{200};
/// A keeper that has left keys unread at two looks in a row, this far apart, is taken to be stuck.
constexpr std::chrono::milliseconds borrowerCheckInterval{250};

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

/// Nothing unless the input and the output are one terminal, which has a name.
std::optional<keeper::Lend> describeTerminal() {
    struct stat in {};
    std::array<char, 256> path{};
    if (!os::isSameFile(STDIN_FILENO, STDOUT_FILENO) || ::fstat(STDIN_FILENO, &in) != 0 ||
        ::ttyname_r(STDIN_FILENO, path.data(), path.size()) != 0 ||
        std::string_view(path.data()) == "/dev/tty") // That name means another terminal to every session.
        return std::nullopt;
    return keeper::Lend{path.data(), static_cast<std::int64_t>(in.st_dev), static_cast<std::int64_t>(in.st_ino)};
}

} // namespace

class RawMode::Platform {
public:
    Platform(RawMode &owner, const QByteArray &reset) : m_owner(owner), m_reset(reset) {
        m_keys.setEnabled(false);
        m_backgroundCheck.setSingleShot(true);
        connect(&m_borrowerCheck, &QTimer::timeout, &owner, [this] { checkBorrower(); });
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
        reclaim();
        m_keys.setEnabled(false);
        if (const auto change = std::exchange(m_change, std::nullopt))
            change->undo();
        if (screenIsReset)
            m_guard.dismiss();
    }

    std::optional<keeper::Lend> lend() {
        if (m_lent || !m_keys.isEnabled() || !m_offer)
            return std::nullopt;
        m_lent = true;
        return m_offer;
    }

    void reclaim() {
        m_borrowerCheck.stop();
        if (std::exchange(m_lent, false))
            m_keys.setEnabled(true);
    }

private:
    void checkBorrower() {
        if (!os::hasInput(STDIN_FILENO)) {
            m_borrowerCheck.stop();
            m_keys.setEnabled(true);
        } else if (std::exchange(m_keysWaited, true)) {
            reclaim();
        }
    }

    void readKeys() {
        if (m_lent) {
            m_keys.setEnabled(false);
            m_keysWaited = false;
            m_borrowerCheck.start(borrowerCheckInterval);
            return;
        }
        if (!os::hasInput(STDIN_FILENO)) // A keeper took them just before it gave the terminal back.
            return;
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
    std::optional<keeper::Lend> m_offer = describeTerminal();
    bool m_lent = false;
    QTimer m_borrowerCheck;
    bool m_keysWaited = false; ///< At the last look.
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

std::optional<keeper::Lend> RawMode::lend() {
    return m_platform->lend();
}

void RawMode::reclaim() {
    m_platform->reclaim();
}

} // namespace lastcall::terminal
