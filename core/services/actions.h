#pragma once

#include "core/control/reply.h"

#include <vector>

namespace lastcall::services {

/// Tells the requests to a StackLife apart. Whoever makes a request chooses it.
using RequestId = qint64;

/// How the stop of a service went.
struct StopResult {
    enum class Kind { Clean, Unclean, Killed, EndedByItself };
    Kind kind = Kind::Clean;
    QString detail;
};

/// What the state machines ask of whoever runs the services, or tell them.
struct Action {
    enum class Kind {
        Launch,    ///< Start a run of the service, and report its events.
        AskToStop, ///< Send its run the stop signal, or run its stop command. It comes once for a run.
        Kill,
        Watch, ///< Report the changes to its files from now on.
        Unwatch,
        Changed,   ///< Its status is different.
        Note,      ///< A line for the engine's log, in `text`.
        RunEnded,  ///< With `stop`, for the shutdown.
        EndsStack, ///< The service has `ends_stack`, and has ended or can never start. With `exitStatus`.
        AllEnded,  ///< The last service has ended by itself. With `exitStatus`.
        Adopt,     ///< The configuration that was wanted is now in force, and the services have new indices.
        Answer,    ///< The one `reply` to `request`.
    };
    Kind kind = Kind::Changed;
    QString service;
    QString text;
    bool problem = false; ///< The note is bad news.
    StopResult stop;
    int exitStatus = 0;
    RequestId request = 0;
    control::Reply reply;
};

using Actions = std::vector<Action>;

} // namespace lastcall::services
