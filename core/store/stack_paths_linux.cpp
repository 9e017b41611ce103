#include "core/store/stack_paths.h"

#include <QDir>

namespace lastcall::store {

QString stateRoot() {
    const QString given = qEnvironmentVariable("XDG_STATE_HOME");
    return QDir::cleanPath(given.startsWith('/') ? given : QDir::homePath() + "/.local/state") + "/lastcall";
}

} // namespace lastcall::store
