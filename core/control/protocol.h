#pragma once

#include "core/config/stack.h"
#include "core/control/reply.h"

#include <QByteArray>
#include <QJsonObject>

#include <variant>

/// One JSON object a line, in both directions. docs/command-line.md describes it.
namespace lastcall::control {

inline constexpr int protocolVersion = 1;
inline constexpr qsizetype longestRequest = qsizetype{1024} * 1024;

enum class Verb {
    Status,
    Watch,
    Start,
    Stop,
    Restart,
    Kill,
    Wait,
    Reload,
    AddHook,
    RemoveHook,
    Down,
    Skip,
    Own,
    Ping,
    Check,
    Attach,
    Ports
};

struct Request {
    qint64 id = 0; ///< The client's choice; the reply repeats it.
    Verb verb = Verb::Status;
    QStringList services;
    QString name;    ///< Of the hook to remove, the step to skip, or the service to attach to.
    QString address; ///< For Attach: the local socket at which the viewer waits for the service's keeper.
    config::Hook hook;
    QString trigger = QStringLiteral("down");
    bool force = false;
    std::optional<std::chrono::milliseconds> allowed;

    bool operator==(const Request &) const = default;
};

struct BadRequest {
    qint64 id = 0;
    QString message;
};

/// With the newline.
QByteArray encodeLine(const QJsonObject &json);

QJsonObject toJson(const Request &request);
/// Takes any bytes.
std::variant<Request, BadRequest> parseRequest(const QByteArray &line);

QJsonObject toJson(qint64 id, const Reply &reply);
Reply replyFromJson(const QJsonObject &json);

} // namespace lastcall::control
