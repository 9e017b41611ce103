#include "core/keeper/last_line.h"

namespace lastcall::keeper {
namespace {

constexpr std::size_t longestLastLine = 400;
constexpr std::string_view lineEnds = "\r\n";
constexpr std::string_view whiteSpace = " \t\r\n";

bool isBlank(std::string_view text) {
    return text.find_first_not_of(whiteSpace) == std::string_view::npos;
}

} // namespace

void LastLineTracker::feed(std::string_view bytes) {
    // Only the last lines are looked at, so even a flood of output costs next to nothing.
    const std::size_t lastEnd = bytes.find_last_of(lineEnds);
    if (lastEnd != std::string_view::npos) {
        const std::size_t lastLetter = bytes.find_last_not_of(whiteSpace, lastEnd);
        if (lastLetter != std::string_view::npos) {
            const std::size_t endBefore = bytes.find_last_of(lineEnds, lastLetter);
            if (endBefore != std::string_view::npos)
                m_open.clear();
            const std::size_t start = endBefore == std::string_view::npos ? 0 : endBefore + 1;
            extend(bytes.substr(start, lastLetter + 1 - start));
        }
        if (!isBlank(m_open))
            m_finished = m_open;
        m_open.clear();
        bytes.remove_prefix(lastEnd + 1);
    }
    extend(bytes);
}

const std::string &LastLineTracker::text() const {
    return isBlank(m_open) ? m_finished : m_open;
}

void LastLineTracker::extend(std::string_view bytes) {
    m_open += bytes.substr(0, longestLastLine - m_open.size());
}

} // namespace lastcall::keeper
