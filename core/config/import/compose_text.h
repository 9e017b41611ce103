#pragma once

#include "core/config/import/compose_process.h"

namespace lastcall::config {

/// What the texts of one replica of a process come to: its templates, and its lines for the shell.
class ComposeText {
public:
    /// Takes `vars` and `is_template_disabled` from the process.
    ComposeText(ForeignMap &process, int replica, const ComposeProject &project, Findings &findings);

    /// Of Go's templates, only `{{.NAME}}` is filled in.
    QString rendered(const Node &value) const;
    /// A line as a `command`. With `mustBeMain`, a lone program has no shell above it.
    Node command(const QString &line, Place place, bool mustBeMain = false) const;

private:
    const ComposeProject &m_project;
    Findings &m_findings;
    QHash<QString, QString> m_vars;
    bool m_rendersTemplates;
};

/// A line as a `command` for process-compose's default shell, which is bash.
Node bashCommand(const QString &line, Place place, bool mustBeMain = false);

} // namespace lastcall::config
