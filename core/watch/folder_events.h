#pragma once

#include "core/watch/trouble.h"

#include <functional>
#include <memory>

namespace lastcall::watch {

/// The system's notices of what happens in folders. Nothing is polled. A folder's path is absolute, and ends in `/`.
class FolderEvents {
public:
    struct Event {
        QString path;          ///< With no `/` at its end.
        bool isFolder = false; ///< Windows cannot tell this of something that has gone.
        bool inPlace = false;  ///< It was written or touched. Else it has come or gone.
    };
    /// Both are called from the event loop. They may add and remove folders, but not destroy the caller.
    struct Listener {
        std::function<void(const Event &)> heard;
        std::function<void()> missed; ///< There were too many events, and some are lost.
    };

    static std::unique_ptr<FolderEvents> make(Listener listener);
    virtual ~FolderEvents() = default;

    /// From now on the listener hears of the folder's entries. Windows and macOS watch whole trees, so there it also
    /// hears of what is further down. A folder that has gone already is no trouble.
    virtual Trouble add(const QString &folder) = 0;
    virtual void remove(const QString &folder) = 0;
};

} // namespace lastcall::watch
