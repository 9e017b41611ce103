#include "core/store/stack_paths_posix.h"

#include <QDir>

namespace lastcall::store {

QString stateRoot() {
    const QString given = qEnvironmentVariable("XDG_STATE_HOME");
    return QDir::cleanPath(given.startsWith('/') ? given : QDir::homePath() + "/.local/state") + "/lastcall";
}

QString defaultRuntimeRoot() {
    return userFolderIn(QDir::tempPath());
}

} // namespace lastcall::store
