#include "ui/emulator/emulator.h"

#include <vterm.h>

#include <optional>
#include <utility>

namespace lastcall::ui {
namespace {

VTermModifier vtermModifiers(Qt::KeyboardModifiers modifiers) {
    const auto bit = [modifiers](Qt::KeyboardModifier held, int value) { return modifiers.testFlag(held) ? value : 0; };
    return static_cast<VTermModifier>(bit(Qt::ShiftModifier, VTERM_MOD_SHIFT) | bit(Qt::AltModifier, VTERM_MOD_ALT) |
                                      bit(Qt::ControlModifier, VTERM_MOD_CTRL));
}

/// The keys whose bytes depend on the terminal's modes, or tell of the modifiers.
VTermKey vtermKey(int key) {
    if (key >= Qt::Key_F1 && key <= Qt::Key_F12)
        return static_cast<VTermKey>(VTERM_KEY_FUNCTION(key - Qt::Key_F1 + 1));
    switch (key) {
    case Qt::Key_Up:
        return VTERM_KEY_UP;
    case Qt::Key_Down:
        return VTERM_KEY_DOWN;
    case Qt::Key_Left:
        return VTERM_KEY_LEFT;
    case Qt::Key_Right:
        return VTERM_KEY_RIGHT;
    case Qt::Key_Insert:
        return VTERM_KEY_INS;
    case Qt::Key_Delete:
        return VTERM_KEY_DEL;
    case Qt::Key_Home:
        return VTERM_KEY_HOME;
    case Qt::Key_End:
        return VTERM_KEY_END;
    case Qt::Key_PageUp:
        return VTERM_KEY_PAGEUP;
    case Qt::Key_PageDown:
        return VTERM_KEY_PAGEDOWN;
    }
    return VTERM_KEY_NONE;
}

std::optional<char> controlCharacter(int key) {
    if (key >= Qt::Key_At && key <= Qt::Key_Underscore)
        return static_cast<char>(key - Qt::Key_At);
    switch (key) {
    case Qt::Key_Space:
    case Qt::Key_2:
        return '\0';
    case Qt::Key_6:
        return '\x1e';
    case Qt::Key_Slash:
    case Qt::Key_Minus:
        return '\x1f';
    case Qt::Key_Backspace:
        return '\b';
    }
    return std::nullopt;
}

/// As xterm sends them. With Ctrl or Shift, libvterm would use a newer form that most programs print as rubbish.
QByteArray plainKey(int key, bool control, const QString &text) {
    if (const std::optional<char> character = controlCharacter(key); control && character)
        return {1, *character};
    switch (key) {
    case Qt::Key_Return:
    case Qt::Key_Enter:
        return "\r";
    case Qt::Key_Tab:
        return "\t";
    case Qt::Key_Backtab:
        return "\x1b[Z";
    case Qt::Key_Backspace:
        return "\x7f";
    case Qt::Key_Escape:
        return "\x1b";
    }
    return text.toUtf8();
}

} // namespace

QByteArray Emulator::encodeKey(int key, Qt::KeyboardModifiers modifiers, const QString &text) {
    if (const VTermKey special = vtermKey(key); special != VTERM_KEY_NONE) {
        vterm_keyboard_key(m_terminal.get(), special, vtermModifiers(modifiers));
        return std::exchange(m_encoded, {});
    }
    const bool control = modifiers.testFlag(Qt::ControlModifier);
    const bool alt = modifiers.testFlag(Qt::AltModifier);
    // Windows reports AltGr as Ctrl and Alt.
    if (control && alt && !text.isEmpty() && text.front().isPrint())
        return text.toUtf8();
    const QByteArray bytes = plainKey(key, control, text);
    return alt && !bytes.isEmpty() ? '\x1b' + bytes : bytes;
}

QByteArray Emulator::encodePaste(QString text) {
    text.replace("\r\n", "\r").replace('\n', '\r');
    text.removeIf([](QChar one) { return one.category() == QChar::Other_Control && one != '\r' && one != '\t'; });
    if (text.isEmpty())
        return {};
    vterm_keyboard_start_paste(m_terminal.get());
    m_encoded += text.toUtf8();
    vterm_keyboard_end_paste(m_terminal.get());
    return std::exchange(m_encoded, {});
}

QByteArray Emulator::encodeFocus(bool focused) {
    (focused ? vterm_state_focus_in : vterm_state_focus_out)(vterm_obtain_state(m_terminal.get()));
    return std::exchange(m_encoded, {});
}

QByteArray Emulator::encodeMove(ScreenGrid::Place place, Qt::KeyboardModifiers modifiers) {
    vterm_mouse_move(m_terminal.get(), std::clamp(place.row, 0, m_grid.size().rows - 1),
                     std::clamp(place.column, 0, m_grid.size().columns - 1), vtermModifiers(modifiers));
    return std::exchange(m_encoded, {});
}

QByteArray Emulator::encodeButton(Qt::MouseButton button, bool pressed, Qt::KeyboardModifiers modifiers) {
    const int number = button == Qt::LeftButton     ? 1
                       : button == Qt::MiddleButton ? 2
                       : button == Qt::RightButton  ? 3
                                                    : 0;
    // libvterm has to hear of a release even if the program has stopped listening since the press.
    vterm_mouse_button(m_terminal.get(), number, pressed, vtermModifiers(modifiers));
    const QByteArray bytes = std::exchange(m_encoded, {});
    return wantsMouse() ? bytes : QByteArray();
}

QByteArray Emulator::encodeWheel(bool up, Qt::KeyboardModifiers modifiers) {
    if (wantsMouse())
        vterm_mouse_button(m_terminal.get(), up ? 4 : 5, true, vtermModifiers(modifiers));
    return std::exchange(m_encoded, {});
}

} // namespace lastcall::ui
