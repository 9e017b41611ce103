#pragma once

#include "core/session/safeguard_linux.h"

#include <QDBusUnixFileDescriptor>

namespace lastcall::session {

/// Hears of power-off and reboot from logind, and holds them off with a delay lock.
class LogindLock : public Safeguard {
public:
    LogindLock(Bus &systemBus, SessionWaits &waits, QString application);

    void release() override;

private:
    void arm() override;
    void hear(const QDBusMessage &message) override;
    QString coverage() const override;
    void updateWaits(bool active) override;
    void lock();

    QString m_application;
    std::chrono::milliseconds m_wait = std::chrono::seconds(5); ///< logind's default, until it tells us.
    QDBusUnixFileDescriptor m_lock;                             ///< Close-on-exec from the moment that it arrives.
    bool m_released = false;
};

} // namespace lastcall::session
