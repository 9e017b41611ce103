#pragma once

#include "core/session/safeguard_linux.h"

namespace lastcall::session {

/// Hears of logout as a client of GNOME's session manager, and holds it off by answering only at release().
class GnomeClient : public Safeguard {
public:
    GnomeClient(Bus &sessionBus, QString application);

    void release() override;

private:
    enum class Phase { Running, AnswerOwed, Released };

    void arm() override;
    void hear(const QDBusMessage &message) override;
    void agree();

    QString m_application;
    QString m_clientPath;
    Phase m_phase = Phase::Running;
};

} // namespace lastcall::session
