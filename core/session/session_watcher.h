#pragma once

#include "core/session/protection.h"
#include "core/session/system_limit.h"

#include <QList>
#include <QObject>

#include <chrono>
#include <memory>
#include <optional>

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
        /// Another process takes over if this one dies. So at the session's end this one is resumed if it is
        /// suspended, and ended if it is stuck.
        bool hasSuccessor = false;
    };

    explicit SessionWatcher(Options options, QObject *parent = nullptr);
    ~SessionWatcher() override;

    /// Arms whatever this machine offers, and leads to settled().
    void start();
    QList<Protection> protections() const;
    /// The least time that a logout or power-off would allow as things stand. protectionsChanged() announces a change.
    std::optional<SystemLimit> limit() const;
    /// The time that is left after a SIGTERM, where that is how the system stops this process: as a systemd service.
    std::optional<SystemLimit> limitAfterSigterm() const;
    /// The desktop is logging out, though it has given no notice and may yet change its mind. If a window or a terminal
    /// goes away now, that is why.
    bool isLoggingOut() const;
    /// Replaces Options::wanted, and asks the system for more time if that is needed.
    void setWanted(std::chrono::milliseconds wanted);

    /// Says what is being waited for, where the platform can show it.
    void setProgress(const QString &text);
    /// The shutdown is over: lets the session's end go on. The destructor does the same.
    void release();

signals:
    /// Children that are started from now on are sheltered, or cannot be. Comes once, from the event loop: at once
    /// where there is nothing to ask, and after a fraction of a second at the latest.
    void settled();
    void protectionsChanged();
    /// `trigger` is "logout", "power-off" or, for a plain taskkill on Windows, "close". `limit` counts from now, and
    /// there is none if whoever sent the notice kills nothing. May come again, and then perhaps with a limit.
    void ending(const QString &trigger, const std::optional<lastcall::session::SystemLimit> &limit);

private:
    class Platform;
    std::unique_ptr<Platform> m_platform;
};

/// The limit() that an engine would have if it were started from here and wanted this long. It takes no lock and makes
/// no scope. It returns at once where there is no bus, and within half a second where one is mute. For any thread.
std::optional<SystemLimit> expectedLimit(std::chrono::milliseconds wanted);

} // namespace lastcall::session
