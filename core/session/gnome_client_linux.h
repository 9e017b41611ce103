#pragma once

#include "core/session/safeguard_linux.h"

namespace lastcall::session {

/// Hears of logout as a client of GNOME's session manager, and holds it off by answering only at release().
/// A service that outlives the logout answers at once, and passes nothing on.
class GnomeClient : public Safeguard {
public:
    GnomeClient(Bus &sessionBus, SessionWaits &waits, QString application);

    Protection protection() const override;
    void release() override;

private:
    enum class Phase { Running, AnswerOwed, Released };

    void arm() override;
    void hear(const QDBusMessage &message) override;
    QString coverage() const override;
    void updateWaits(bool active) override;
    void agree();

    QString m_application;
    QString m_clientPath;
    std::chrono::milliseconds m_wait = gnomeWaitFor({});
    Phase m_phase = Phase::Running;
};

} // namespace lastcall::session
