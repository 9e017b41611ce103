#pragma once

#include <QString>

namespace lastcall::watch {

/// Why some changes do not restart a service.
struct Trouble {
    enum class Kind {
        None,
        Loop,          ///< `path` changes after each launch, so the service seems to write it.
        Restless,      ///< `path` does not stop changing.
        NoMatch,       ///< No file fits the pattern in `path`.
        WatchLimit,    ///< Linux allows the user no more inotify watches.
        InstanceLimit, ///< Nor inotify instances.
        Refused,       ///< The system does not watch `path`, for `cause`.
    };
    Kind kind = Kind::None;
    QString path;
    QString cause;

    explicit operator bool() const { return kind != Kind::None; }
    bool operator==(const Trouble &) const = default;
};

} // namespace lastcall::watch
