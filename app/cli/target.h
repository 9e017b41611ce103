#pragma once

#include "app/cli/call.h"
#include "core/store/stack_paths.h"

/// Which stack a verb means. A stack is known by the path that it was started from, and that is not always the path
/// that the verb works out: the folder may have been renamed since, or another file in it may have been started.
namespace lastcall::cli {

struct Target {
    store::StackPaths paths;
    QString file; ///< Where to read its stack file now.
    /// The stack of the verb's own file is not running, and several others might be meant. `paths` is then still that
    /// of the verb's own file, and a verb that would say "not running" fails instead.
    bool ambiguous = false;
};

/// The stack of the call's file, if that is running. Else the one running stack that can be meant, if there is exactly
/// one. Tells the user, on standard error, of that choice, or of the running stacks that may belong to the project.
Target findTarget(const Call &call);
/// The same for a file that was named outright. Only that file will do, although it may be running under another path.
Target findTarget(const QString &file);

/// Tells the user of the other stacks that are running from the target's folder.
void pointOutNeighbours(const Target &target);

/// For `up`: false if this very file is running under another path. Tells the user of that, and of any other stack
/// that is running from the file's folder.
bool mayStart(const QString &file);

} // namespace lastcall::cli
