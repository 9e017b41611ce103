#pragma once

#include <lastcall/runtime.h>

#include <list>

namespace lastcall::hooks {

/// Sums up the running hooks in one short line, such as "flush: writing pages (40%)".
/// It is about the hook that reported last or, if none has, the one that has run longest.
class StatusLine {
public:
    void update(const HookStatus &status);
    /// Stays as it was when the last hook ends.
    const std::string &text() const { return m_text; }

private:
    std::list<HookStatus> m_running;
    std::string m_text;
};

} // namespace lastcall::hooks
