#include "ui/emulator/emulator.h"

#include "core/screen/character.h"

#include <QList>

#include <vterm.h>

#include <algorithm>
#include <string_view>
#include <utility>

namespace lastcall::ui {
namespace {

bool isOneOf(char byte, std::string_view bytes) {
    return bytes.find(byte) != std::string_view::npos;
}

/// Such as a change of the writing direction, with which copied text would differ from what was seen.
bool isHiddenFormatting(char32_t character) {
    const bool joins = character == 0x200c || character == 0x200d;
    return !joins && QChar::category(character) == QChar::Other_Format;
}

QByteArray csiOf(int parameter, char command) {
    return "\x1b[" + QByteArray::number(parameter) + command;
}

} // namespace

struct Emulator::Callbacks {
    static Emulator &of(void *user) { return *static_cast<Emulator *>(user); }

    static int put(VTermGlyphInfo *glyph, VTermPos at, void *user) {
        Emulator &self = of(user);
        if (self.m_drawn >= self.m_text.size())
            return 0;
        if (std::exchange(self.m_columnBefore, at.col) > 0 && at.col == 0)
            self.m_grid.markWrapped(at.row - 1);
        self.m_lastPlace = {at.row, at.col};
        self.m_grid.put(self.m_lastPlace,
                        {{self.m_text[self.m_drawn++]}, self.m_style, std::clamp(glyph->width, 1, 2)});
        return 1;
    }

    static int scroll(VTermRect area, int up, int left, void *user) {
        Emulator &self = of(user);
        if (up != 0)
            self.m_grid.scroll(area.start_row, area.end_row, up, self.m_style.background);
        else
            self.m_grid.shift({area.start_row, area.start_col}, left, self.m_style.background);
        return 1;
    }

    static int erase(VTermRect area, int /*selective*/, void *user) {
        Emulator &self = of(user);
        self.m_grid.erase({area.start_row, area.start_col}, {area.end_row, area.end_col}, self.m_style.background);
        return 1;
    }

    static void send(const char *bytes, std::size_t length, void *user) {
        of(user).m_encoded.append(bytes, static_cast<qsizetype>(length));
    }
};

Emulator::Emulator(screen::Size size) : m_grid(size.bounded()), m_terminal(nullptr, vterm_free) {
    powerOn();
}

Emulator::~Emulator() = default;

void Emulator::powerOn() {
    static const VTermStateCallbacks callbacks{
        .putglyph = Callbacks::put, .scrollrect = Callbacks::scroll, .erase = Callbacks::erase};
    m_modes = {};
    m_style = {};
    m_savedOnMain = {};
    m_savedOnAlternate = {};
    m_grid.useAlternate(false);
    m_terminal.reset(vterm_new(m_grid.size().rows, m_grid.size().columns));
    vterm_set_utf8(m_terminal.get(), 1);
    vterm_output_set_callback(m_terminal.get(), Callbacks::send, this);
    VTermState *state = vterm_obtain_state(m_terminal.get());
    vterm_state_set_callbacks(state, &callbacks, this);
    vterm_state_reset(state, 1);
}

void Emulator::feed(QByteArrayView output) {
    const QString text = m_decoder.decode(output);
    for (const char32_t character : text.toUcs4())
        take(character);
    flushText();
}

void Emulator::take(char32_t character) {
    using enum EscapeReader::Found;
    const EscapeReader::Found found = m_reader.read(character);
    if (found == Text) {
        print(character);
        return;
    }
    flushText();
    if (found == Escape)
        performEscape(m_reader.sequence());
    else if (found == Csi)
        performCsi(m_reader.sequence());
    else if (found == Control && character >= U'\b' && character <= U'\r')
        perform(QByteArray(1, static_cast<char>(character)));
}

void Emulator::print(char32_t character) {
    // libvterm puts all the text of one call on the stack.
    constexpr std::size_t longestText = 256;
    if (screen::columnsOf(character) == 0) {
        flushText();
        if (!isHiddenFormatting(character))
            m_grid.addMark(m_lastPlace, character);
        return;
    }
    m_lastPrinted = character;
    m_text += character;
    if (m_text.size() >= longestText)
        flushText();
}

void Emulator::flushText() {
    if (m_text.empty())
        return;
    m_columnBefore = place().column;
    m_drawn = 0;
    // libvterm gets stand-ins of the same width, since its own table of widths is older than the keeper's.
    QByteArray standIns;
    for (const char32_t character : m_text)
        standIns += screen::columnsOf(character) == 2 ? "\xe4\xb8\x80" : "x";
    perform(standIns);
    m_text.clear();
}

void Emulator::perform(const QByteArray &sequence) {
    vterm_input_write(m_terminal.get(), sequence.constData(), static_cast<std::size_t>(sequence.size()));
}

void Emulator::performEscape(const EscapeSequence &sequence) {
    const char command = sequence.command;
    if (sequence.intermediate != 0)
        return;
    if (isOneOf(command, "DEHM")) {
        perform(QByteArray("\x1b") + command);
    } else if (command == '7') {
        saveCursor();
    } else if (command == '8') {
        restoreCursor();
    } else if (command == 'c') {
        powerOn();
    }
}

void Emulator::performCsi(const EscapeSequence &sequence) {
    const char command = sequence.command;
    if (sequence.leader == '?' && sequence.intermediate == 0 && isOneOf(command, "hl")) {
        for (const EscapeSequence::Parameter &mode : sequence.parameters)
            setPrivateMode(mode.value, command == 'h');
    }
    if (sequence.leader != 0)
        return;
    if (sequence.intermediate == 0) {
        performPlainCsi(sequence);
    } else if (sequence.intermediate == ' ' && command == 'q') {
        // Each shape has a number for blinking and the next for steady.
        m_modes.cursorShape = static_cast<CursorShape>((std::clamp(sequence.at(0), 1, 6) - 1) / 2);
    } else if (sequence.intermediate == '!' && command == 'p') {
        vterm_state_reset(vterm_obtain_state(m_terminal.get()), 0);
        m_style = {};
        m_modes.showsCursor = true;
    }
}

void Emulator::performPlainCsi(const EscapeSequence &sequence) {
    const char command = sequence.command;
    const int first = sequence.at(0);
    const auto orDefault = [](int parameter) { return parameter > 0 ? QByteArray::number(parameter) : QByteArray(); };
    if (command == 'm') {
        m_style.apply(sequence);
    } else if (command == 's') {
        saveCursor();
    } else if (command == 'u') {
        restoreCursor();
    } else if (command == 'b') {
        for (int left = std::clamp(first, 1, m_grid.size().columns); left > 0 && m_lastPrinted != 0; --left)
            print(m_lastPrinted);
    } else if (command == 'J' && first == 3) {
        m_grid.clearScrollback();
    } else if (isOneOf(command, "@ABCDEFGHIJKLMPSTXZ`adefgr") || (isOneOf(command, "hl") && first == 4)) {
        perform("\x1b[" + orDefault(first) + ';' + orDefault(sequence.at(1)) + command);
    }
}

void Emulator::setPrivateMode(int mode, bool on) {
    switch (mode) {
    case 25:
        m_modes.showsCursor = on;
        break;
    case 47:
    case 1047:
        m_grid.useAlternate(on);
        break;
    case 1048:
        on ? saveCursor() : restoreCursor();
        break;
    case 1049:
        if (on == m_grid.isAlternate())
            break;
        if (on)
            saveCursor();
        m_grid.useAlternate(on);
        if (!on)
            restoreCursor();
        break;
    case 1000: // Clicks,
    case 1002: // with drags,
    case 1003: // and with every move.
        m_modes.wantsMouse = on;
        [[fallthrough]];
    case 1:    // The arrow keys' other form.
    case 6:    // Rows count from the scrolling region.
    case 7:    // Wrapping.
    case 1004: // Reports of the focus.
    case 1005: // Three encodings of the mouse.
    case 1006:
    case 1015:
    case 2004: // Bracketed paste.
        perform("\x1b[?" + QByteArray::number(mode) + (on ? 'h' : 'l'));
        break;
    }
}

void Emulator::resize(screen::Size size) {
    size = size.bounded();
    if (size == m_grid.size())
        return;
    ScreenGrid::Place cursor = place();
    m_grid.resize(size, m_grid.isAlternate() ? m_savedOnMain.place : cursor);
    vterm_set_size(m_terminal.get(), size.rows, size.columns);
    perform("\x1b[r");
    moveTo(cursor);
}

ScreenGrid::Place Emulator::place() const {
    VTermPos at{};
    vterm_state_get_cursorpos(vterm_obtain_state(m_terminal.get()), &at);
    return {at.row, at.col};
}

ScreenPoint Emulator::cursor() const {
    const ScreenGrid::Place at = place();
    return {m_grid.topLine() + at.row, at.column};
}

/// By a relative move, since absolute rows may count from the scrolling region. libvterm keeps it on the screen.
void Emulator::moveTo(ScreenGrid::Place target) {
    if (const int down = target.row - place().row; down != 0)
        perform(csiOf(std::abs(down), down > 0 ? 'B' : 'A'));
    perform(csiOf(target.column + 1, 'G'));
}

void Emulator::saveCursor() {
    savedCursor() = {place(), m_style};
}

void Emulator::restoreCursor() {
    moveTo(savedCursor().place);
    m_style = savedCursor().style;
}

} // namespace lastcall::ui
