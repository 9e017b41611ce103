#include "core/store/stack_paths_posix.h"

#include <QDir>

namespace lastcall::store {

QString stateRoot() {
    return QDir::homePath() + "/Library/Application Support/Lastcall";
}

// Not in $TMPDIR, where macOS deletes a file that has lain for three days, even the lock of a running stack.
QString defaultRuntimeRoot() {
    return stateRoot() + "/run";
}

} // namespace lastcall::store
