#pragma once

#include "core/config/import/translation.h"

namespace lastcall::config {

inline constexpr const char *composeTool = "process-compose";

/// What a name in `depends_on` means.
struct ComposeTarget {
    QString process;
    QString service; ///< The same, or one of its replicas as Lastcall names it.
};

/// What one process needs to know of its process-compose file.
struct ComposeProject {
    QStringList shell; ///< The program and its flag; empty for the default.
    QHash<QString, QString> vars;
    QList<Node> templated;          ///< The entries of the shared `environment` that hold a template.
    QSet<QString> tasks;            ///< Processes whose end another waits for.
    QSet<QString> disabled;         ///< Processes that do not start by themselves.
    QSet<QString> startedForOthers; ///< Those among them that start when a process that depends on them is named.
    QHash<QString, int> replicas;   ///< Of every process.
    Node log;                       ///< The `log_location` of the whole project; may be null.
    bool strict = false;
    bool dotEnvIsOptional = false; ///< Some process does without .env, so each of the others names it.

    /// A replica is `name-N`, from 0, with as many digits as their number has.
    ComposeTarget targetOf(const QString &name) const;
};

/// The entry of `env_file` for .env, which is weaker than all else.
Node composeDotEnv(Place place);

/// One replica of a process, counted from 0, as a service of lastcall.yaml.
Node translateComposeProcess(const Node &process, int replica, const ComposeProject &project, Findings &findings);

/// Whether a process does not run when the stack starts.
bool isComposeProcessDisabled(const Node &process, Findings &findings);

/// An entry of an `environment`, whose value has become `text`, for `env`.
Node composeVariable(const Node &entry, const QString &text, Findings &findings);

} // namespace lastcall::config
