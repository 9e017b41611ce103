#include "core/hooks/status_line.h"

#include <algorithm>
#include <cmath>

namespace lastcall::hooks {
namespace {

std::string lineFor(const HookStatus &status) {
    constexpr std::size_t longest = 400;
    std::string line = status.text.empty() ? status.name : status.name + ": " + status.text;
    if (line.size() > longest) {
        std::size_t end = longest;
        while (end > 0 && (static_cast<unsigned char>(line[end]) & 0xC0U) == 0x80U)
            --end;
        line.resize(end);
    }
    // A line break would begin another sd_notify assignment.
    std::ranges::replace_if(
        line, [](unsigned char byte) { return byte < ' '; }, ' ');
    return status.fraction ? line + " (" + std::to_string(std::lround(*status.fraction * 100)) + "%)" : line;
}

} // namespace

void StatusLine::update(const HookStatus &status) {
    if (const auto known = std::ranges::find(m_running, status.name, &HookStatus::name); known != m_running.end())
        m_running.erase(known);
    if (!status.outcome)
        m_running.insert(status.fraction || !status.text.empty() ? m_running.begin() : m_running.end(), status);
    if (!m_running.empty())
        m_text = lineFor(m_running.front());
}

} // namespace lastcall::hooks
