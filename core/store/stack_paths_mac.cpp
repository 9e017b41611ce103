#include "core/store/stack_paths.h"

#include <QDir>

namespace lastcall::store {

QString stateRoot() {
    return QDir::homePath() + "/Library/Application Support/Lastcall";
}

} // namespace lastcall::store
