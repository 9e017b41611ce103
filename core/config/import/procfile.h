#pragma once

#include "core/config/node.h"
#include "core/config/stack.h"
#include "core/config/text_file.h"

namespace lastcall::config {

/// A Procfile, with the options of the .foreman beside it, as the tree of a lastcall.yaml.
Node translateProcfile(const TextFile &source, const Variables &environment, Findings &findings);

/// The same, starting from a .foreman, which names the Procfile.
Node translateForemanOptions(const TextFile &source, const Variables &environment, Findings &findings);

/// The Procfile that the .foreman in this folder names, if there is one and it does.
std::optional<QString> procfileNamedIn(const QString &folder);

/// `$NAME` and `${NAME}` as `%NAME%`, for cmd.exe.
QString withCmdVariables(QString command);

} // namespace lastcall::config
