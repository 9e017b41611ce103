#pragma once

#include "core/keeper/terminal.h"
#include "core/screen/screen.h"

namespace lastcall::keeper {

/// Works out whether a command is waiting for someone to type. It looks only for a while after output or keys, so it
/// costs nothing while the command is idle.
class PromptWatch {
public:
    PromptWatch(Terminal &terminal, screen::Screen &screen) : m_terminal(terminal), m_screen(screen) {}

    void noteOutput(screen::TimePoint now);
    void noteKeys(std::string_view keys, screen::TimePoint now);

    std::optional<screen::TimePoint> due() const { return m_due; }
    void update(screen::TimePoint now);
    /// The prompt, if it has changed since the last call.
    std::optional<Prompt> takeNews();

private:
    void look();
    bool waits(const InputSigns &signs, bool lineIsOpen);
    void set(Prompt prompt);

    Terminal &m_terminal;
    screen::Screen &m_screen;
    Prompt m_prompt;
    bool m_isNews = false;
    bool m_typedSincePrompt = false;
    bool m_readsInThread = false;
    std::optional<screen::TimePoint> m_due;
    std::optional<screen::TimePoint> m_busySince; ///< The first output since the last look.
    std::size_t m_looks = 0;                      ///< Since the latest output.
};

} // namespace lastcall::keeper
