#pragma once

#include "core/config/findings.h"
#include "core/config/stack.h"

namespace lastcall::config {

class PortTable;

/// The variables that a value can use, strongest first.
struct Scope {
    const Variables *own = nullptr;
    const Scope *outer = nullptr;
    const PortTable *ports = nullptr; ///< What `${service.NAME}` stands for, here and in the scopes within.

    std::optional<QString> find(const QString &name) const;
    const PortTable *portTable() const { return ports || !outer ? ports : outer->portTable(); }
};

/// The name under which `variables` has this variable, or would have it. On Windows it may differ in case.
QString spellingIn(const Variables &variables, const QString &name);

enum class Dialect {
    StackFile,      ///< `${VAR}` and `${service.NAME}` expand, and it is an error if they are not set.
    EnvFile,        ///< `$VAR` expands too. What is not set is empty, with a warning that quotes no value.
    Foreman,        ///< As EnvFile, but what is not set, or cannot be read, stays as it is written.
    Godotenv,       ///< As EnvFile, but a bare name that has a small letter first is no variable.
    ProcessCompose, ///< `${VAR}` alone expands. What is not set is empty, with a warning.
};

/// Expands `${VAR}`, `$$` and the shell's forms with `-`, `+` and `?`, each with or without a colon.
QString expand(const QString &text, const Scope &scope, Dialect dialect, Place place, Findings &findings);

/// The text that expand() turns into `text`.
QString unexpandable(QString text);

/// Whether a shell allows this character in the name of a variable.
bool isVariableLetter(QChar letter);

} // namespace lastcall::config
