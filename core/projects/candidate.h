#pragma once

#include "core/config/stack.h"

#include <QCoreApplication>

namespace lastcall::projects {

/// The sentences of a proposal, which the window shows too.
class ProjectText {
    Q_DECLARE_TR_FUNCTIONS(ProjectText)
};

/// What a service is to the others. They start in this order.
enum class Role {
    Setup,    ///< A task that installs what its folder's services need.
    Backing,  ///< Databases and the like, which servers wait for.
    Server,   ///< An application or one of its workers.
    Frontend, ///< It starts after the servers, and does not need them.
};

/// A service that is proposed. Every text in it stands for itself: nothing is quoted yet, and nothing will expand.
struct Candidate {
    QString name;
    Role role = Role::Server;
    config::Command command;
    QString comment; ///< What it is, and why it is run and stopped so.
    QString folder;  ///< From the project's folder, which is empty itself.
    QString source;  ///< The file that gave it away, from the project's folder.
    bool chosen = true;
    QStringList needs; ///< The names of its Setup tasks.
    config::Variables env;
    QList<int> ports; ///< Those that it holds and that no probe names.
    config::Readiness ready;
    config::Stop stop;
    QStringList watch;
    QString url;
};

inline config::Command program(const QStringList &words) {
    return {{}, words};
}

inline config::Readiness listensOn(int port) {
    return {{.kind = config::Probe::Kind::Tcp, .port = port}};
}

inline config::Readiness prints(const QString &pattern, config::Duration timeout = config::Readiness().timeout) {
    return {{.kind = config::Probe::Kind::Log, .pattern = pattern}, timeout};
}

inline config::Stop byCtrlC() {
    return {.signal = os::signalInt};
}

} // namespace lastcall::projects
