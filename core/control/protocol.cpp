#include "core/control/protocol.h"

#include "core/config/values.h"
#include "core/store/json_fields.h"

#include <QJsonDocument>

#include <array>

namespace lastcall::control {
namespace {

constexpr std::array verbNames{"status", "watch",  "start",    "stop",        "restart", "kill",
                               "wait",   "reload", "add-hook", "remove-hook", "down",    "skip",
                               "own",    "ping",   "check",    "attach",      "ports"};
constexpr std::array replyCodeNames{"ok", "failed", "invalid", "shutting_down", "not_running"};
constexpr std::array fateNames{"failed", "overruled", "restarted", "added", "removed"};

/// Reads the fields of an object, and remembers the first that is of the wrong type. An absent field is no fault.
class FieldReader {
public:
    FieldReader(QJsonObject json, QString &problem) : m_json(std::move(json)), m_problem(problem) {}

    void check(bool good, const char *key, const char *expected) const {
        if (!good && m_problem.isEmpty())
            m_problem = QStringLiteral("\"%1\" must be %2").arg(key, expected);
    }
    QJsonValue value(const char *key) const { return m_json[QLatin1String(key)]; }

    QString text(const char *key, const QString &fallback = {}) const {
        return value(key).isUndefined() ? fallback : checkedText(value(key), key, "a string");
    }
    QStringList texts(const char *key) const {
        check(value(key).isUndefined() || value(key).isArray(), key, "a list of strings");
        QStringList all;
        for (const auto &item : value(key).toArray())
            all.append(checkedText(item, key, "a list of strings"));
        return all;
    }
    bool flag(const char *key) const {
        check(value(key).isUndefined() || value(key).isBool(), key, "true or false");
        return value(key).toBool();
    }
    std::optional<std::chrono::milliseconds> duration(const char *key) const {
        if (value(key).isUndefined())
            return std::nullopt;
        check(value(key).toInteger(-1) >= 0, key, "a whole number of milliseconds");
        return store::durationFrom(value(key));
    }
    FieldReader object(const char *key) const {
        check(value(key).isUndefined() || value(key).isObject(), key, "an object");
        return {value(key).toObject(), m_problem};
    }
    config::Variables variables() const {
        config::Variables all;
        for (auto item = m_json.begin(); item != m_json.end(); ++item) {
            const QString name = item.key();
            check(!name.isEmpty() && !name.contains('=') && !name.contains(QChar::Null), "env",
                  "keyed by variables' names");
            all.insert(name, checkedText(item.value(), "env", "an object of strings"));
        }
        return all;
    }

private:
    QString checkedText(const QJsonValue &json, const char *key, const char *expected) const {
        check(json.isString() && !json.toString().contains(QChar::Null), key, expected);
        return json.toString();
    }

    QJsonObject m_json;
    QString &m_problem;
};

config::Hook readHook(const FieldReader &fields) {
    config::Hook hook{.name = fields.text("name"),
                      .cwd = fields.text("cwd"),
                      .env = fields.object("env").variables(),
                      .after = fields.texts("after"),
                      .before = fields.texts("before"),
                      .timeout = fields.duration("timeout_ms").value_or(hooks::defaultTimeout)};
    if (fields.value("command").isString())
        hook.command.shell = fields.text("command");
    else
        hook.command.arguments = fields.texts("command");
    fields.check(!hook.command.isEmpty(), "command", "a string for the shell, or a list of arguments");
    const Stage usual = hooks::defaultStage(!hook.after.isEmpty() || !hook.before.isEmpty());
    const auto stage =
        hooks::parseStage(fields.text("stage", store::toJson(hooks::stageName(usual)).toString()).toStdString());
    fields.check(stage.has_value(), "stage", "drain, stop or cleanup");
    hook.stage = stage.value_or(usual);
    return hook;
}

QJsonObject hookJson(const config::Hook &hook) {
    QJsonObject env;
    for (auto variable = hook.env.begin(); variable != hook.env.end(); ++variable)
        env[variable.key()] = variable.value();
    const bool shell = hook.command.arguments.isEmpty();
    return {{"name", hook.name},
            {"command", shell ? QJsonValue(hook.command.shell) : QJsonArray::fromStringList(hook.command.arguments)},
            {"cwd", hook.cwd},
            {"env", env},
            {"stage", store::toJson(hooks::stageName(hook.stage))},
            {"after", QJsonArray::fromStringList(hook.after)},
            {"before", QJsonArray::fromStringList(hook.before)},
            {"timeout_ms", store::toJson(hook.timeout)}};
}

} // namespace

QByteArray encodeLine(const QJsonObject &json) {
    return QJsonDocument(json).toJson(QJsonDocument::Compact) + '\n';
}

QJsonObject toJson(const Request &request) {
    QJsonObject json{{"version", protocolVersion},
                     {"id", request.id},
                     {"request", verbNames.at(static_cast<std::size_t>(request.verb))}};
    if (!request.services.isEmpty())
        json["services"] = QJsonArray::fromStringList(request.services);
    if (!request.name.isEmpty())
        json["name"] = request.name;
    if (!request.address.isEmpty())
        json["address"] = request.address;
    if (request.verb == Verb::AddHook)
        json["hook"] = hookJson(request.hook);
    if (request.trigger != Request().trigger)
        json["trigger"] = request.trigger;
    if (request.force)
        json["force"] = true;
    if (request.allowed)
        json["allowed_ms"] = store::toJson(*request.allowed);
    return json;
}

std::variant<Request, BadRequest> parseRequest(const QByteArray &line) {
    QJsonParseError error;
    const QJsonDocument document = QJsonDocument::fromJson(line, &error);
    if (!document.isObject())
        return BadRequest{0, "a request is one JSON object on a line" +
                                 (document.isNull() ? ": " + error.errorString() : QString())};
    QString problem;
    const FieldReader fields(document.object(), problem);
    Request request{.id = fields.value("id").toInteger()};
    if (fields.value("version").toInteger() != protocolVersion)
        return BadRequest{request.id, QStringLiteral("this engine speaks \"version\": %1").arg(protocolVersion)};

    const QString verb = fields.text("request");
    const QStringList verbs(verbNames.begin(), verbNames.end());
    if (!verbs.contains(verb))
        return BadRequest{request.id, "\"request\" must be one of " + verbs.join(", ")};
    request.verb = static_cast<Verb>(verbs.indexOf(verb));
    request.services = fields.texts("services");
    request.name = fields.text("name");
    request.address = fields.text("address");
    request.trigger = fields.text("trigger", request.trigger);
    fields.check(!config::nameProblem(request.trigger), "trigger", "a short name");
    request.force = fields.flag("force");
    request.allowed = fields.duration("allowed_ms");
    if (request.verb == Verb::AddHook)
        request.hook = readHook(fields.object("hook"));
    if (!problem.isEmpty())
        return BadRequest{request.id, problem};
    return request;
}

QJsonObject toJson(qint64 id, const Reply &reply) {
    QJsonObject json{{"version", protocolVersion}, {"id", id}, {"ok", reply.ok()}};
    if (!reply.ok())
        json["error"] = replyCodeNames.at(static_cast<std::size_t>(reply.code));
    if (!reply.message.isEmpty())
        json["message"] = reply.message;
    if (!reply.fates.isEmpty())
        json["services"] = store::arrayOf(reply.fates, [](const ServiceFate &fate) {
            return QJsonObject{{"name", fate.service}, {"fate", fateNames.at(static_cast<std::size_t>(fate.kind))}};
        });
    return json;
}

Reply replyFromJson(const QJsonObject &json) {
    return {json["ok"].toBool() ? Reply::Code::Ok : store::enumFrom(replyCodeNames, json["error"], Reply::Code::Failed),
            json["message"].toString(), store::listFrom(json["services"], [](const QJsonObject &fate) {
                return ServiceFate{fate["name"].toString(),
                                   store::enumFrom(fateNames, fate["fate"], ServiceFate::Kind::Failed)};
            })};
}

} // namespace lastcall::control
