#pragma once

#include "core/session/protection.h"

#include <QList>
#include <QObject>

#include <chrono>
#include <memory>

namespace lastcall::session {

/// Hears of logout and power-off, and holds them off until release(). It needs no display and never blocks.
/// A query alone is answered and not passed on, since the logout may be cancelled.
class SessionWatcher : public QObject {
    Q_OBJECT

public:
    struct Options {
        QString application;                ///< Shown to the user as the one who is holding things up.
        std::chrono::milliseconds wanted{}; ///< How long a whole shutdown may take.
        bool shelterChildren = false;       ///< Keep the session from signalling this process's children all at once.
    };

    explicit SessionWatcher(Options options, QObject *parent = nullptr);
    ~SessionWatcher() override;

    /// Arms whatever this machine offers, and leads to settled().
    void start();
    QList<Protection> protections() const;

    /// Says what is being waited for, where the platform can show it.
    void setProgress(const QString &text);
    /// The shutdown is over: lets the session's end go on. The destructor does the same.
    void release();

signals:
    /// Children that are started from now on are sheltered, or cannot be. Comes once, from the event loop: at once
    /// where there is nothing to ask, and after a fraction of a second at the latest.
    void settled();
    void protectionsChanged();
    /// `trigger` is "logout", "power-off" or, for a plain taskkill on Windows, "close"; `allowed` is the time from now
    /// that the system gives. May come again.
    void ending(const QString &trigger, std::chrono::milliseconds allowed);

private:
    class Platform;
    std::unique_ptr<Platform> m_platform;
};

} // namespace lastcall::session
