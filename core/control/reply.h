#pragma once

#include <QString>

#include <functional>

namespace lastcall::control {

struct Reply {
    enum class Code {
        Ok,
        Failed,       ///< It was tried, and did not work out: a service did not come up, say.
        Invalid,      ///< A wrong call or a bad file. Nothing has changed.
        ShuttingDown, ///< Refused: "shutdown in progress".
        NotRunning,   ///< There is no engine, or it went away before it answered.
    };
    Code code = Code::Ok;
    QString message; ///< For the user: the error or, with Ok, perhaps a summary. May have several lines.

    bool ok() const { return code == Code::Ok; }

    static Reply shuttingDown() { return {Code::ShuttingDown, QStringLiteral("shutdown in progress")}; }
};

using ReplyHandler = std::function<void(const Reply &)>;

} // namespace lastcall::control
