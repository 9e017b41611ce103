#pragma once

#include "ui/emulator/escape_reader.h"
#include "ui/emulator/screen_grid.h"

#include <QStringDecoder>

#include <memory>

struct VTerm;

namespace lastcall::ui {

/// A terminal without a window: a program's output goes in and a screen comes out, and keys become the bytes that the
/// program expects. Any output is safe, and none is answered.
///
/// libvterm moves the cursor, wraps, scrolls, and encodes keys and the mouse. Its version 0.1 overruns its buffers or
/// loops on a good deal of input: more than 16 parameters, invalid UTF-8, C1 controls, piled-up combining marks, a
/// repeat of nothing, and margins or a saved cursor that a resize has left outside the screen. So it gets only
/// sequences that are composed here, from a list, and the cells are kept in a ScreenGrid in place of its own.
class Emulator {
public:
    enum class CursorShape { Block, Underline, Bar };

    explicit Emulator(screen::Size size = {});
    ~Emulator();
    Q_DISABLE_COPY_MOVE(Emulator)

    /// Output may be cut anywhere.
    void feed(QByteArrayView output);
    void resize(screen::Size size);

    const ScreenGrid &grid() const { return m_grid; }
    ScreenPoint cursor() const;
    bool showsCursor() const { return m_modes.showsCursor; }
    CursorShape cursorShape() const { return m_modes.cursorShape; }
    /// The program has asked to be told of the mouse.
    bool wantsMouse() const { return m_modes.wantsMouse; }

    /// These give the bytes to send, which may be none. Qt::ControlModifier stands for the Control key, on macOS too.
    QByteArray encodeKey(int key, Qt::KeyboardModifiers modifiers, const QString &text);
    /// Control characters are left out, so that pasted text can neither end the paste nor act as keys.
    QByteArray encodePaste(QString text);
    QByteArray encodeFocus(bool focused);
    QByteArray encodeMove(ScreenGrid::Place place, Qt::KeyboardModifiers modifiers);
    QByteArray encodeButton(Qt::MouseButton button, bool pressed, Qt::KeyboardModifiers modifiers);
    QByteArray encodeWheel(bool up, Qt::KeyboardModifiers modifiers);

private:
    struct Callbacks;
    struct Modes {
        bool showsCursor = true;
        bool wantsMouse = false;
        CursorShape cursorShape = CursorShape::Block;
    };
    struct SavedCursor {
        ScreenGrid::Place place;
        ScreenStyle style;
    };

    void powerOn();
    void take(char32_t character);
    void print(char32_t character);
    void flushText();
    void perform(const QByteArray &sequence);
    void performEscape(const EscapeSequence &sequence);
    void performCsi(const EscapeSequence &sequence);
    void performPlainCsi(const EscapeSequence &sequence);
    void setPrivateMode(int mode, bool on);
    ScreenGrid::Place place() const;
    void moveTo(ScreenGrid::Place target);
    SavedCursor &savedCursor() { return m_grid.isAlternate() ? m_savedOnAlternate : m_savedOnMain; }
    void saveCursor();
    void restoreCursor();

    ScreenGrid m_grid;
    std::unique_ptr<VTerm, void (*)(VTerm *)> m_terminal;
    QStringDecoder m_decoder{QStringDecoder::Utf8};
    EscapeReader m_reader;
    Modes m_modes;
    ScreenStyle m_style;
    SavedCursor m_savedOnMain;
    SavedCursor m_savedOnAlternate;
    std::u32string m_text;         ///< Read, and not yet given to libvterm.
    std::size_t m_drawn = 0;       ///< How much of it libvterm has found a place for.
    char32_t m_lastPrinted = 0;    ///< What a request to repeat repeats.
    ScreenGrid::Place m_lastPlace; ///< Where the last character went, and so where a combining mark goes.
    int m_columnBefore = 0;        ///< While text is drawn, a step from a later column to the first is a wrap.
    QByteArray m_encoded;          ///< What libvterm has to send for the key in hand.
};

} // namespace lastcall::ui
