#pragma once

#include "ui/terminal/async_writer.h"
#include "ui/terminal/raw_mode.h"

namespace lastcall::terminal {

/// The user's terminal, while a service draws on it and gets its keys. What was on it goes into its scrollback, and it
/// is given back with its modes as a shell expects them. A terminal that is slow holds up nothing but the output.
class LentScreen : public QObject {
    Q_OBJECT

public:
    /// Takes the terminal from the event loop.
    LentScreen();
    /// Gives it back. Output that it has not taken yet is dropped.
    ~LentScreen() override;

    /// Makes the screen empty, and resets its modes.
    void startAfresh();
    void show(const QByteArray &bytes);
    /// The service has ended on the main screen. Resets the modes, and goes on below its text without scrolling it
    /// away.
    void settle(const QByteArray &wayBelow);
    /// Tells the user something, on a line of its own below what the service has shown.
    void say(const QString &text);
    /// Puts a few ASCII words at the right of a row, counted from 0, until the service draws over them.
    void label(const QByteArray &text, int row);

    /// If not, caughtUp() comes later.
    bool keepsUp();
    /// Likewise: whether the terminal has taken all output.
    bool hasShownAll();

    /// As in RawMode.
    std::optional<keeper::Lend> lendToKeeper() { return m_mode.lend(); }
    void reclaimFromKeeper() { m_mode.reclaim(); }

signals:
    /// The terminal is ours, for the first time or again, and has to be drawn anew.
    void taken();
    /// The shell has it for now, and output is dropped.
    void givenBack();
    void typed(const QByteArray &keys);
    void resized(lastcall::screen::Size size);
    void caughtUp();
    void hungUp();

private:
    void take();
    void giveBack();

    // The writer goes first, while a write from the background still cannot stop this process.
    RawMode m_mode;
    AsyncWriter m_out;
    bool m_held = false;
    bool m_drawnOn = false; ///< A service may have changed the modes, and left the cursor anywhere.
};

} // namespace lastcall::terminal
