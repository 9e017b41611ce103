#pragma once

#include "core/config/diagnostic.h"
#include "core/config/port_choice.h"
#include "core/config/stack.h"

namespace lastcall::config {

struct Loaded {
    std::optional<Stack> stack; ///< Set exactly when there is no error.
    QList<Diagnostic> errors;
    QList<Diagnostic> warnings;
};

/// The variables of this process.
Variables inheritedVariables();

/// Reads a stack in any format that we know. `environment` is what `${VAR}` falls back on. Starts nothing.
/// Without a `chooser`, the numbers of automatic ports depend on the file alone, and may not be those of a run.
Loaded loadStack(const QString &path, const Variables &environment, const PortChooser &chooser = {});
/// The same, as if the file at `path` held `bytes`.
Loaded parseStack(const QByteArray &bytes, const QString &path, const Variables &environment);

struct Imported {
    Loaded loaded;
    QString yaml; ///< A lastcall.yaml that gives the same stack when it is saved beside the original.
};

Imported importStack(const QString &path, const Variables &environment);
/// The same, as if the file at `path` held `bytes`.
Imported importStack(const QByteArray &bytes, const QString &path, const Variables &environment);

/// lastcall.yaml, else the Procfile that .foreman names, else Procfile, in this folder or the nearest above.
std::optional<QString> findStackFile(const QString &folder);

} // namespace lastcall::config
