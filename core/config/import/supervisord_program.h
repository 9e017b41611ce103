#pragma once

#include "core/config/expansion.h"
#include "core/config/node.h"

namespace lastcall::config {

/// What a [program:x] takes from the other sections.
struct SupervisordContext {
    QString group;   ///< Its own name, if no [group:x] has it.
    Scope variables; ///< For `%(ENV_X)s`.
    Node directory;  ///< Of [supervisord]; may be null.
    Node user;       ///< Likewise.
    Node umask;      ///< Likewise.
};

struct SupervisordProgram {
    Node service; ///< For lastcall.yaml, with the program's name as its key.
    int processes = 1;
    int priority = 0;
    bool autostart = true;
};

inline constexpr int supervisordPriority = 999;

SupervisordProgram translateSupervisordProgram(const Node &section, const SupervisordContext &context,
                                               Findings &findings);

/// The name after the colon of [program:x] or [group:x].
QString sectionName(const Node &section);

/// A section with `%(name)s` filled in for these keys alone, as what we ignore need not be readable.
Node formattedSection(Node section, const QStringList &keys, const Variables &names, const Scope &variables,
                      Findings &findings);

} // namespace lastcall::config
