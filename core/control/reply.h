#pragma once

#include <QList>
#include <QString>

#include <functional>

namespace lastcall::control {

/// What a request did to one service.
struct ServiceFate {
    enum class Kind {
        Failed,    ///< It did not become ready. Its status says why.
        Overruled, ///< A later request wanted the opposite.
        Restarted, ///< This and the next two are a reload's.
        Added,
        Removed,
    };
    QString service;
    Kind kind = Kind::Failed;

    bool operator==(const ServiceFate &) const = default;
};

struct Reply {
    enum class Code {
        Ok,
        Failed,       ///< It was tried, and did not work out: a service did not come up, say.
        Invalid,      ///< A wrong call or a bad file. Nothing has changed.
        ShuttingDown, ///< Refused: "shutdown in progress".
        NotRunning,   ///< There is no engine, or it went away before it answered.
    };
    Code code = Code::Ok;
    QString message;          ///< For the user: the error or, with Ok, perhaps a summary. May have several lines.
    QList<ServiceFate> fates; ///< What the message says of services, as data.

    bool ok() const { return code == Code::Ok; }

    static Reply shuttingDown() { return {Code::ShuttingDown, QStringLiteral("shutdown in progress")}; }
};

using ReplyHandler = std::function<void(const Reply &)>;

} // namespace lastcall::control
