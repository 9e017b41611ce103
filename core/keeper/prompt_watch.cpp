#include "core/keeper/prompt_watch.h"

#include "core/screen/character.h"

#include <array>
#include <utility>

namespace lastcall::keeper {
namespace {

/// The silence before each look. A program on a busy machine may begin to read well after it has printed its prompt.
constexpr std::array<std::chrono::milliseconds, 4> lookPauses{std::chrono::milliseconds(200), std::chrono::seconds(1),
                                                              std::chrono::seconds(3), std::chrono::seconds(10)};
/// A prompt is checked this often while output keeps coming.
constexpr std::chrono::seconds recheckInterval{1};
constexpr std::size_t longestPrompt = 200;

std::string promptTextOf(std::string_view line) {
    line.remove_prefix(std::min(line.find_first_not_of(" \t"), line.size()));
    return std::string(line.substr(0, line.find_last_not_of(" \t") + 1));
}

/// A long prompt loses its middle, since the question is often at the end.
std::string shortened(std::string_view text) {
    if (text.size() <= longestPrompt)
        return std::string(text);
    const auto characterAt = [text](std::size_t least) {
        std::size_t at = 0;
        while (at < least)
            at += screen::firstCharacter(text.substr(at)).size;
        return at;
    };
    return std::string(text.substr(0, characterAt(longestPrompt / 2)))
        .append("…")
        .append(text.substr(characterAt(text.size() - (longestPrompt / 2))));
}

} // namespace

void PromptWatch::noteOutput(screen::TimePoint now) {
    m_looks = 0;
    m_busySince = m_busySince.value_or(now);
    m_due = now + lookPauses.front();
    if (m_prompt.waiting)
        m_due = std::min(*m_due, *m_busySince + recheckInterval);
}

void PromptWatch::noteKeys(std::string_view keys, screen::TimePoint now) {
    m_typedSincePrompt = true;
    if (keys.find_first_of("\r\n") != std::string_view::npos)
        set({});
    noteOutput(now);
}

void PromptWatch::update(screen::TimePoint now) {
    if (!m_due || now < *m_due)
        return;
    m_due.reset();
    m_busySince.reset();
    look();
    if (!m_prompt.waiting && ++m_looks < lookPauses.size() && !promptTextOf(m_screen.unwrappedCursorText()).empty())
        m_due = now + lookPauses[m_looks];
}

std::optional<Prompt> PromptWatch::takeNews() {
    if (!std::exchange(m_isNews, false))
        return std::nullopt;
    return Prompt{.waiting = m_prompt.waiting, .text = shortened(m_prompt.text)};
}

void PromptWatch::look() {
    // A full-screen program always takes keys.
    if (m_screen.isFullScreen())
        return set({});
    const InputSigns signs = m_terminal.inputSigns();
    const std::string text = promptTextOf(m_screen.unwrappedCursorText());
    // Other threads may print while one waits in a debugger.
    if (m_prompt.waiting && !m_typedSincePrompt && signs.reading && text.empty())
        return;
    if (!waits(signs, !text.empty()))
        set({});
    else if (!m_prompt.waiting || m_prompt.text.empty() || !text.starts_with(m_prompt.text)) // Else it is the answer.
        set({.waiting = true, .text = text});
}

bool PromptWatch::waits(const InputSigns &signs, bool lineIsOpen) {
    if (lineIsOpen)
        return signs.reading || signs.hidden || signs.singleKeys;
    if (!signs.reading)
        return false;
    if (signs.hidden && !signs.singleKeys)
        return true;
    // With no question on the screen, a read means little if the program can go on in other threads: many servers keep
    // one for key commands.
    m_readsInThread = m_readsInThread || m_terminal.foregroundHasThreads();
    return !m_readsInThread;
}

void PromptWatch::set(Prompt prompt) {
    m_isNews |= prompt.waiting != m_prompt.waiting || prompt.text != m_prompt.text;
    m_typedSincePrompt = false;
    m_prompt = std::move(prompt);
}

} // namespace lastcall::keeper
