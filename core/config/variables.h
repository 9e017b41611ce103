#pragma once

#include "core/config/fields.h"

// Each read adds to `variables`, which is part of the fields' scope, so that a value can use those before it.

namespace lastcall::config {

/// A file of variables that has been read.
struct EnvFile {
    QString path;
    Variables variables;
};

/// The files that `env_file` names, which start at `folder`.
/// The variables in `comingLater` count as having a value already.
QList<EnvFile> readEnvFiles(const Fields &fields, const QString &folder, Variables &variables,
                            const QSet<QString> &comingLater = {});
/// The same but, without that key, the .env in `folder` if there is one.
QList<EnvFile> readStackEnvFiles(const Fields &fields, const QString &folder, Variables &variables);
/// `env`: a map, or a list of NAME=value.
void readEnv(const Fields &fields, Variables &variables);

/// A scalar `NAME=value` as the value, with the name as its key.
std::optional<Node> assignment(const Node &item);

/// For `PATH: /x:$PATH`, where the braces were surely forgotten.
void warnOfBareVariable(const QString &name, const QString &value, Place place, Findings &findings);

} // namespace lastcall::config
