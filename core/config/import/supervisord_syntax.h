#pragma once

#include "core/config/expansion.h"
#include "core/config/node.h"
#include "core/config/text_file.h"

// The small languages of a supervisord.conf, which are Python's. Each reports what it cannot read as an error.

namespace lastcall::config {

/// The sections of an INI file, each a map of scalars with keys in lower case. A name may come more than once.
QList<Node> readIniSections(const TextFile &source, Findings &findings);

/// The value with `%(name)s`, `%(name)02d` and `%%` filled in. `ENV_X` is looked up as X in `environment`.
QString percentFormatted(const Node &value, const Variables &names, const Scope &environment, Findings &findings);

/// The words of a command, with a shell's quoting but nothing else of a shell.
QStringList splitWords(const Node &command, Findings &findings);

/// `A="1",B=two` as scalars that bear their names as keys. No message quotes a value.
QList<Node> readAssignments(const Node &value, Findings &findings);

} // namespace lastcall::config
