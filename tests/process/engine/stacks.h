#pragma once

#include <QStringList>

namespace lastcall::test {

/// Three services in a chain, a hook in each stage, and a file to delete. `api` has the options given.
inline QString tieredStack(const QString &apiOptions = "linger=30") {
    return "services:\n"
           "  db: {command: <db linger=30>, stop: {timeout: 2m}}\n"
           "  api: {command: <api " +
           apiOptions +
           ">, depends_on: [db], stop: {timeout: 2m}}\n"
           "  web: {command: <web linger=30>, depends_on: [api], stop: {timeout: 2m}}\n"
           "hooks:\n"
           "  sweep: {command: <sweep run=10>, stage: cleanup, timeout: 2m}\n"
           "  dump: {command: <dump run=10>, after: [api], before: [db], timeout: 2m}\n"
           "  leave: {command: <leave run=10>, timeout: 2m}\n"
           "shutdown_timeout: 20m\n"
           "delete_on_exit: [web.pid]\n";
}

inline const QStringList tiers{"db", "api", "web"};

/// What its workers record once they are all up, if each step runs once and in order.
inline const QStringList tieredShutdown{"leave up", "leave done", "web signal", "web done", "api signal", "api done",
                                        "dump up",  "dump done",  "db signal",  "db done",  "sweep up",   "sweep done"};

} // namespace lastcall::test
