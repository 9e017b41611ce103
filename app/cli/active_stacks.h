#pragma once

#include "core/store/stack_paths.h"

#include <QList>

#include <optional>

namespace lastcall::cli {

/// A stack that has been started in this login, and whose shutdown is not over.
struct ActiveStack {
    store::StackPaths paths;
    QString name;
    QString folder;         ///< Where its file's folder is now; empty if that is gone.
    bool hasEngine = false; ///< If not, it was interrupted: its engine was killed, and none has taken over.
    QString named;          ///< Its file as that was named at the start, links included.

    /// Its file, by way of `folder`. The path that it was started from, if the folder is gone.
    QString fileNow() const;
};

/// All of the user's. It waits for no engine. `hint` is a folder that one of them may have been moved to, or lie above.
QList<ActiveStack> activeStacks(const QString &hint = {});
/// The one that was started from these paths.
std::optional<ActiveStack> activeStackAt(const store::StackPaths &paths, const QString &hint = {});

} // namespace lastcall::cli
