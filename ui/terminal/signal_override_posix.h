#pragma once

#include <QtGlobal>

#include <csignal>

namespace lastcall::terminal {

/// Gives a signal another handler, for as long as this lives.
class SignalOverride {
public:
    SignalOverride(int number, void (*handler)(int)) : m_number(number) {
        ::sigaction(number, nullptr, &m_before);
        if (m_before.sa_handler == SIG_IGN)
            return; // Whoever started this process wants it so.
        struct sigaction action {};
        action.sa_handler = handler;
        action.sa_flags = SA_RESTART;
        ::sigaction(number, &action, nullptr);
    }
    ~SignalOverride() { ::sigaction(m_number, &m_before, nullptr); }
    Q_DISABLE_COPY_MOVE(SignalOverride)

private:
    int m_number;
    struct sigaction m_before {};
};

} // namespace lastcall::terminal
