#pragma once

#include <lastcall/runtime.h>

#include <QString>

#include <mutex>

namespace lastcall::test {

inline constexpr std::chrono::seconds generousWait{30};

/// What several threads did, in order.
class Journal {
public:
    void note(const std::string &entry) {
        const std::scoped_lock lock(m_mutex);
        m_text += (m_text.empty() ? "" : "|") + entry;
    }

    HookFunction noting(const std::string &entry) {
        return [this, entry](HookContext &) { note(entry); };
    }

    QString text() const {
        const std::scoped_lock lock(m_mutex);
        return QString::fromStdString(m_text);
    }

private:
    mutable std::mutex m_mutex;
    std::string m_text;
};

/// For a Runtime inside the test program, which keeps its own triggers and terminal.
inline RuntimeOptions withoutSystem() {
    return {.handleSignals = false, .handleSessionEnd = false, .restoreTerminal = false, .log = [](auto &) {}};
}

} // namespace lastcall::test
