#pragma once

#include "core/config/diagnostic.h"
#include "core/config/port_choice.h"
#include "core/config/stack.h"

namespace lastcall::config {

class YamlMemory;

struct Loaded {
    std::optional<Stack> stack; ///< Set exactly when there is no error.
    QList<Diagnostic> errors;
    QList<Diagnostic> warnings;
    QString localFile; ///< The local file, if one was merged in.
};

/// The variables of this process.
Variables inheritedVariables();

/// Reads a stack in any format that we know, with its local file merged over it. `environment` is what `${VAR}` falls
/// back on. Starts nothing.
/// Without a `chooser`, the numbers of automatic ports depend on the file alone, and may not be those of a run.
/// A `memory` makes the next load of the same file quicker, and changes no result.
Loaded loadStack(const QString &path, const Variables &environment, const PortChooser &chooser = {},
                 YamlMemory *memory = nullptr);
/// The same, as if the file at `path` held `bytes`.
Loaded parseStack(const QByteArray &bytes, const QString &path, const Variables &environment);
/// The same, as if its local file held `localBytes` too. With none, it is the stack as everyone else has it.
Loaded parseStack(const QByteArray &bytes, const QByteArray &localBytes, const QString &path,
                  const Variables &environment);

struct Imported {
    Loaded loaded;
    QString yaml; ///< A lastcall.yaml that gives the same stack when it is saved beside the original.
};

/// Leaves the local file out, since that goes on being merged over the result.
Imported importStack(const QString &path, const Variables &environment);
/// The same, as if the file at `path` held `bytes`.
Imported importStack(const QByteArray &bytes, const QString &path, const Variables &environment);

/// lastcall.yaml, else the Procfile that .foreman names, else Procfile, in this folder or the nearest above. With none
/// of these, a file of process-compose or supervisord in the folder itself.
std::optional<QString> findStackFile(const QString &folder);
/// The same, without a look at the folders above.
std::optional<QString> stackFileIn(const QString &folder);

/// Where a stack's local file is, or would be: X.local.yaml for X.yaml, and lastcall.local.yaml for another tool's
/// file. Empty if the stack can have none: it is a local file itself, or that name belongs to a lastcall.yaml beside
/// it.
QString localFileFor(const QString &stackFile);

} // namespace lastcall::config
