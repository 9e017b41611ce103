#include "ui/terminal/lent_screen.h"

namespace lastcall::terminal {
namespace {

/// These leave the cursor where it is.
const QByteArray resetModes = "\x1b[0m\x1b(B\x0f"                                    // Colours and the character set
                              "\x1b[?7h\x1b[4l"                                      // Wrapping and insertion
                              "\x1b[?25h\x1b[0 q"                                    // The cursor and its shape
                              "\x1b[?1l\x1b>\x1b[?2004l"                             // Cursor keys, keypad and pasting
                              "\x1b[?9l\x1b[?1000l\x1b[?1002l\x1b[?1003l\x1b[?1004l" // Mouse and focus reports
                              "\x1b[?1005l\x1b[?1006l\x1b[?1015l";                   // Their encodings

/// Undoes all that a service can change through a screen::Command. Leaving the alternate screen and resetting the
/// origin and the margins move the cursor, so it is then put on a new line at the bottom, where it can overwrite
/// nothing.
const QByteArray resetScreen = "\x1b[?1049l\x1b[?6l\x1b[r" + resetModes + "\x1b[9999;1H\r\n";

/// Little, so that what the user's Ctrl+C stops also stops on the screen.
constexpr qsizetype mostUnshown = qsizetype{32} * 1024;

} // namespace

LentScreen::LentScreen()
    : m_mode(resetScreen),
      m_out(Stream::Out,
            {.onFailure = [this] { QMetaObject::invokeMethod(this, &LentScreen::hungUp, Qt::QueuedConnection); },
             .onRoom = [this] { QMetaObject::invokeMethod(this, &LentScreen::caughtUp, Qt::QueuedConnection); }}) {
    connect(&m_mode, &RawMode::typed, this, &LentScreen::typed);
    connect(&m_mode, &RawMode::hungUp, this, &LentScreen::hungUp);
    connect(&m_mode, &RawMode::resized, this, [this] { emit resized(RawMode::size()); });
    connect(&m_mode, &RawMode::aboutToStop, this, &LentScreen::giveBack);
    connect(&m_mode, &RawMode::continued, this, &LentScreen::take);
    QMetaObject::invokeMethod(this, &LentScreen::take, Qt::QueuedConnection);
}

LentScreen::~LentScreen() {
    blockSignals(true);
    giveBack();
    m_out.discard(); // The guard has the last word, if the terminal has not taken ours.
}

void LentScreen::startAfresh() {
    // From any row, this many newlines scroll away just the rows down to that one.
    const QByteArray scroll(RawMode::size().rows, '\n');
    show((std::exchange(m_drawnOn, m_held) ? resetScreen : "\x1b[0m") + scroll + "\x1b[H\x1b[J");
}

void LentScreen::show(const QByteArray &bytes) {
    if (m_held)
        m_out.write(bytes);
}

void LentScreen::settle(const QByteArray &wayBelow) {
    if (std::exchange(m_drawnOn, false))
        show(resetModes + wayBelow);
}

void LentScreen::say(const QString &text) {
    show((std::exchange(m_drawnOn, false) ? resetScreen : "") + ("lastcall: " + text.toUtf8()) + "\r\n");
}

void LentScreen::label(const QByteArray &text, int row) {
    const qsizetype column = std::max<qsizetype>(RawMode::size().columns - text.size(), 1);
    show("\x1b"
         "7\x1b[" +
         QByteArray::number(row + 1) + ';' + QByteArray::number(column) + "H\x1b[0;7m" + text +
         "\x1b[0m\x1b"
         "8");
}

bool LentScreen::keepsUp() {
    return m_out.hasRoom(mostUnshown);
}

bool LentScreen::hasShownAll() {
    return m_out.hasRoom(1);
}

void LentScreen::take() {
    giveBack();
    m_held = m_mode.enter();
    if (m_held)
        emit taken();
}

void LentScreen::giveBack() {
    if (!std::exchange(m_held, false))
        return;
    emit givenBack(); // First, since a keeper may be writing to the terminal too.
    const bool behind = m_out.backlog() > 0;
    m_out.discard();
    if (std::exchange(m_drawnOn, false) || behind)
        m_out.write(resetScreen);
    m_out.flush();
    m_mode.leave(m_out.backlog() == 0);
}

} // namespace lastcall::terminal
