#include "ui/terminal/raw_mode.h"

#include "ui/terminal/stream.h"

#include <QStringEncoder>
#include <QWinEventNotifier>

#include <array>
#include <optional>
#include <span>

#include <windows.h>

namespace lastcall::terminal {

class RawMode::Platform {
public:
    explicit Platform(RawMode &owner) : m_owner(owner) {
        m_events.setEnabled(false);
        connect(&m_events, &QWinEventNotifier::activated, &owner, [this] { readEvents(); });
    }

    void enter() {
        Modes &before = m_before.emplace(Modes{});
        GetConsoleMode(m_input, &before.input);
        GetConsoleMode(m_output, &before.output);
        // Without processed input, Ctrl+C is a key like any other.
        constexpr DWORD cooked = ENABLE_LINE_INPUT | ENABLE_ECHO_INPUT | ENABLE_PROCESSED_INPUT;
        SetConsoleMode(m_input, (before.input & ~cooked) | ENABLE_VIRTUAL_TERMINAL_INPUT | ENABLE_WINDOW_INPUT);
        SetConsoleMode(m_output, before.output | ENABLE_VIRTUAL_TERMINAL_PROCESSING | DISABLE_NEWLINE_AUTO_RETURN);
        m_events.setEnabled(true);
    }

    void leave() {
        m_events.setEnabled(false);
        if (const auto before = std::exchange(m_before, std::nullopt)) {
            SetConsoleMode(m_input, before->input);
            SetConsoleMode(m_output, before->output);
        }
    }

private:
    struct Modes {
        DWORD input = 0;
        DWORD output = 0;
    };

    /// The console sends the escape sequence of a special key as one event for each character.
    static QString textOf(const KEY_EVENT_RECORD &key) {
        const QChar letter(key.uChar.UnicodeChar);
        // A character that was entered by its number comes when Alt is released.
        const bool counts = key.bKeyDown || key.wVirtualKeyCode == VK_MENU;
        const bool ctrlSpace = key.bKeyDown && key.wVirtualKeyCode == LOBYTE(VkKeyScanW(0));
        return counts && (!letter.isNull() || ctrlSpace) ? QString(std::max<int>(key.wRepeatCount, 1), letter)
                                                         : QString();
    }

    void readEvents() {
        std::array<INPUT_RECORD, 256> events{};
        DWORD count = 0;
        if (!GetNumberOfConsoleInputEvents(m_input, &count) ||
            (count > 0 && !ReadConsoleInputW(m_input, events.data(), static_cast<DWORD>(events.size()), &count))) {
            m_events.setEnabled(false);
            emit m_owner.hungUp();
            return;
        }
        QString text;
        for (const INPUT_RECORD &event : std::span(events).first(count)) {
            if (event.EventType == KEY_EVENT)
                text += textOf(event.Event.KeyEvent);
            else if (event.EventType == WINDOW_BUFFER_SIZE_EVENT)
                emit m_owner.resized();
        }
        if (const QByteArray keys = m_encoder(text); !keys.isEmpty())
            emit m_owner.typed(keys);
    }

    RawMode &m_owner;
    HANDLE m_input = GetStdHandle(STD_INPUT_HANDLE);
    HANDLE m_output = GetStdHandle(STD_OUTPUT_HANDLE);
    std::optional<Modes> m_before;
    QWinEventNotifier m_events{m_input};
    QStringEncoder m_encoder{QStringEncoder::Utf8}; ///< A surrogate pair may be split between two reads.
};

bool RawMode::isAvailable() {
    DWORD mode = 0;
    return GetConsoleMode(GetStdHandle(STD_INPUT_HANDLE), &mode) && isTerminal(Stream::Out);
}

screen::Size RawMode::size() {
    CONSOLE_SCREEN_BUFFER_INFO buffer{};
    if (!GetConsoleScreenBufferInfo(GetStdHandle(STD_OUTPUT_HANDLE), &buffer))
        return {};
    return {buffer.srWindow.Right - buffer.srWindow.Left + 1, buffer.srWindow.Bottom - buffer.srWindow.Top + 1};
}

RawMode::RawMode(const QByteArray & /*reset*/) : m_platform(std::make_unique<Platform>(*this)) {}

RawMode::~RawMode() = default;

bool RawMode::enter() {
    m_platform->enter();
    return true;
}

void RawMode::leave(bool /*screenIsReset*/) {
    m_platform->leave();
}

std::optional<keeper::Lend> RawMode::lend() {
    return std::nullopt;
}

void RawMode::reclaim() {}

} // namespace lastcall::terminal
