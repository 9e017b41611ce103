#pragma once

#include "core/store/stack_paths.h"

namespace lastcall::store {

/// This user's own folder in one that all users share.
QString userFolderIn(const QString &shared);

/// What runtimeRoot() is where XDG_RUNTIME_DIR gives none.
QString defaultRuntimeRoot();

} // namespace lastcall::store
