#include "core/config/stack_json.h"

#include "core/config/field_count.h"
#include "core/config/vocabulary.h"

#include <QJsonArray>

#include <algorithm>

// Each describe() lists the fields of one type, once, for a Writer and for a Reader.

namespace lastcall::config {
namespace {

constexpr int storedVersion = 1;

template <typename T, typename Wanted>
concept Is = std::same_as<std::remove_const_t<T>, Wanted>;

/// `usual` is the default value, and `field` gets the key, the member and the member's default.
template <Is<Probe> T>
void describe(T &probe, const Probe &usual, auto &field) {
    static_assert(fieldCount<Probe>() == 7);
    field.word("kind", probe.kind, usual.kind, words::probe);
    field.ifSet("host", probe.host, usual.host);
    field.ifSet("port", probe.port, usual.port);
    field.ifSet("url", probe.url, usual.url);
    field.ifSet("status", probe.status, usual.status);
    field.ifSet("pattern", probe.pattern, usual.pattern);
    field.ifSet("command", probe.command, usual.command);
}

template <Is<Readiness> T>
void describe(T &ready, const Readiness &usual, auto &field) {
    static_assert(fieldCount<Readiness>() == 3);
    describe(ready.probe, usual.probe, field);
    field("timeout_ms", ready.timeout, usual.timeout);
    field.ifSet("external", ready.external, usual.external);
}

template <Is<Health> T>
void describe(T &health, const Health &usual, auto &field) {
    static_assert(fieldCount<Health>() == 5);
    describe(health.probe, usual.probe, field);
    field("delay_ms", health.delay, usual.delay);
    field("interval_ms", health.interval, usual.interval);
    field("timeout_ms", health.timeout, usual.timeout);
    field("failures", health.failures, usual.failures);
}

template <Is<Stop> T>
void describe(T &stop, const Stop &usual, auto &field) {
    static_assert(fieldCount<Stop>() == 7);
    field.signal("signal", stop.signal, usual.signal);
    field.ifSet("command", stop.command, usual.command);
    field.word("target", stop.target, usual.target, words::target);
    field("timeout_ms", stop.timeout, usual.timeout);
    field.ifSet("timeout_written", stop.timeoutWritten, usual.timeoutWritten);
    field.ifSet("kill_command", stop.killCommand, usual.killCommand);
    field.ifSet("leave", stop.leave, usual.leave);
}

template <Is<Restart> T>
void describe(T &restart, const Restart &usual, auto &field) {
    static_assert(fieldCount<Restart>() == 8);
    field.word("when", restart.when, usual.when, words::when);
    field("delay_ms", restart.delay, usual.delay);
    field("max_delay_ms", restart.maxDelay, usual.maxDelay);
    field("limit", restart.limit, usual.limit);
    field.ifSet("total", restart.total, usual.total);
    field.ifSet("has_min_uptime", restart.hasMinUptime, usual.hasMinUptime);
    field.ifSet("min_uptime_ms", restart.minUptime, usual.minUptime);
    field.ifSet("start_retries", restart.startRetries, usual.startRetries);
}

template <Is<Dependency> T>
void describe(T &dependency, const Dependency &usual, auto &field) {
    static_assert(fieldCount<Dependency>() == 2);
    field("name", dependency.name, usual.name);
    field.word("condition", dependency.condition, usual.condition, words::condition);
}

template <Is<Port> T>
void describe(T &port, const Port &usual, auto &field) {
    static_assert(fieldCount<Port>() == 3);
    field("name", port.name, usual.name);
    field("port", port.number, usual.number);
    field("auto", port.automatic, usual.automatic);
}

template <Is<Watch> T>
void describe(T &watch, const Watch &usual, auto &field) {
    static_assert(fieldCount<Watch>() == 3);
    field("paths", watch.paths, usual.paths);
    field("ignore", watch.ignore, usual.ignore);
    field("delay_ms", watch.delay, usual.delay);
}

template <Is<Schedule> T>
void describe(T &schedule, const Schedule &usual, auto &field) {
    static_assert(fieldCount<Schedule>() == 4);
    field.ifSet("cron", schedule.cron, usual.cron);
    field.ifSet("interval_ms", schedule.interval, usual.interval);
    field.ifSet("timezone", schedule.timezone, usual.timezone);
    field.ifSet("run_at_start", schedule.atStart, usual.atStart);
}

template <Is<Group> T>
void describe(T &group, const Group &usual, auto &field) {
    static_assert(fieldCount<Group>() == 2);
    field("name", group.name, usual.name);
    field("services", group.services, usual.services);
}

template <Is<Logs> T>
void describe(T &logs, const Logs &usual, auto &field) {
    static_assert(fieldCount<Logs>() == 2);
    field("max_bytes", logs.maxBytes, usual.maxBytes);
    field("keep", logs.keep, usual.keep);
}

template <Is<LogFile> T>
void describe(T &file, const LogFile &usual, auto &field) {
    static_assert(fieldCount<LogFile>() == 2);
    field("path", file.path, usual.path);
    describe(file.rotation, usual.rotation, field);
}

template <Is<EnvCommand> T>
void describe(T &variable, const EnvCommand &usual, auto &field) {
    static_assert(fieldCount<EnvCommand>() == 2);
    field("name", variable.name, usual.name);
    field("command", variable.command, usual.command);
}

template <typename Member>
void describeLaunch(Member &member, const std::remove_const_t<Member> &usual, auto &field) {
    field("name", member.name, usual.name);
    field("command", member.command, usual.command);
    field("cwd", member.cwd, usual.cwd);
    field("env", member.env, usual.env);
}

template <Is<Service> T>
void describe(T &service, const Service &usual, auto &field) {
    static_assert(fieldCount<Service>() == 25);
    describeLaunch(service, usual, field);
    field("declared", service.declared, service.name);
    field("replica", service.replica, usual.replica);
    field("dependencies", service.dependsOn, usual.dependsOn);
    field("ready", service.ready, usual.ready);
    field.ifSet("health", service.health, usual.health);
    field("stop", service.stop, usual.stop);
    field("restart", service.restart, usual.restart);
    field("success_codes", service.successCodes, usual.successCodes);
    field.word("ends_stack", service.endsStack, usual.endsStack, words::when);
    field("task", service.task, usual.task);
    field("daemon", service.daemon, usual.daemon);
    field("autostart", service.autostart, usual.autostart);
    field.word("stdin", service.stdinOpen, usual.stdinOpen, words::input);
    field.word("terminal", service.terminal, usual.terminal, words::terminal);
    field.ifSet("url", service.url, usual.url);
    field.ifSet("ports", service.ports, usual.ports);
    field.ifSet("watch", service.watch, usual.watch);
    field.ifSet("schedule", service.schedule, usual.schedule);
    field.ifSet("user", service.user, usual.user);
    field.ifSet("umask", service.umask, usual.umask);
    field.ifSet("log_files", service.logFiles, usual.logFiles);
}

template <Is<Hook> T>
void describe(T &hook, const Hook &usual, auto &field) {
    static_assert(fieldCount<Hook>() == 9);
    describeLaunch(hook, usual, field);
    field.word("stage", hook.stage, usual.stage, words::stage);
    field("after", hook.after, usual.after);
    field("before", hook.before, usual.before);
    field("timeout_ms", hook.timeout, usual.timeout);
    field.ifSet("timeout_written", hook.timeoutWritten, usual.timeoutWritten);
}

/// All but the file, the services and the hooks.
template <Is<Stack> T>
void describe(T &stack, const Stack &usual, auto &field) {
    static_assert(fieldCount<Stack>() == 11);
    field("name", stack.name, usual.name);
    field("shutdown_timeout_ms", stack.shutdownTimeout, usual.shutdownTimeout);
    field("shutdown_timeout_grows", stack.deadlineGrows, usual.deadlineGrows);
    field("env", stack.env, usual.env);
    field("logs", stack.logs, usual.logs);
    field("delete_on_exit", stack.deleteOnExit, usual.deleteOnExit);
    field.ifSet("groups", stack.groups, usual.groups);
    field.ifSet("env_commands", stack.envCommands, usual.envCommands);
}

class JsonWriter {
public:
    enum class Defaults { Written, Omitted };

    template <typename T>
    static QJsonObject object(const T &value, Defaults defaults, const T &usual = {}) {
        JsonWriter writer(defaults);
        describe(value, usual, writer);
        return writer.m_json;
    }

    template <typename T>
    void operator()(const char *key, const T &value, const T &usual) {
        if (wanted(value, usual))
            m_json.insert(QLatin1String(key), toJson(value));
    }
    template <typename T>
    void ifSet(const char *key, const T &value, const T &usual) {
        if (value != usual)
            (*this)(key, value, usual);
    }
    template <typename Enum>
    void word(const char *key, Enum value, Enum usual, Words words) {
        if (wanted(value, usual))
            m_json.insert(QLatin1String(key), wordFor(words, value));
    }
    void signal(const char *key, int value, int usual) {
        if (wanted(value, usual))
            m_json.insert(QLatin1String(key), QString::fromStdString(os::signalName(value)));
    }

private:
    explicit JsonWriter(Defaults defaults) : m_defaults(defaults) {}

    template <typename T>
    bool wanted(const T &value, const T &usual) const {
        return m_defaults == Defaults::Written || value != usual;
    }

    QJsonValue toJson(Duration value) const { return static_cast<qint64>(value.count()); }
    QJsonValue toJson(const Command &value) const {
        return value.arguments.isEmpty() ? value.shell : toJson(value.arguments);
    }
    QJsonValue toJson(const Variables &value) const {
        QJsonObject json;
        for (auto entry = value.begin(); entry != value.end(); ++entry)
            json.insert(entry.key(), entry.value());
        return json;
    }
    template <typename T>
    QJsonValue toJson(const QList<T> &values) const {
        QJsonArray json;
        for (const T &value : values)
            json.append(toJson(value));
        return json;
    }
    template <typename T>
    QJsonValue toJson(const T &value) const {
        if constexpr (std::is_constructible_v<QJsonValue, T>)
            return value;
        else
            return object(value, m_defaults);
    }

    Defaults m_defaults;
    QJsonObject m_json;
};

/// Clears `valid` at the first value of a wrong type.
class JsonReader {
public:
    template <typename T>
    static T object(const QJsonValue &json, bool &valid, const T &usual = {}) {
        valid = valid && json.isObject();
        JsonReader reader(json.toObject(), valid);
        T value;
        describe(value, usual, reader);
        return value;
    }

    template <typename T>
    void operator()(const char *key, T &value, const T &usual) {
        if (const QJsonValue json = m_json.value(QLatin1String(key)); json.isUndefined())
            value = usual;
        else
            fromJson(json, value);
    }
    template <typename T>
    void ifSet(const char *key, T &value, const T &usual) {
        (*this)(key, value, usual);
    }
    template <typename Enum>
    void word(const char *key, Enum &value, Enum usual, Words words) {
        QString text;
        (*this)(key, text, wordFor(words, usual));
        const qsizetype index = toList(words).indexOf(text);
        require(index >= 0);
        value = index < 0 ? usual : static_cast<Enum>(index);
    }
    void signal(const char *key, int &value, int usual) {
        QString text;
        (*this)(key, text, QString::number(usual));
        value = os::parseSignal(text.toStdString()).value_or(0);
        require(value != 0);
    }

private:
    JsonReader(QJsonObject json, bool &valid) : m_json(std::move(json)), m_valid(valid) {}

    void require(bool condition) { m_valid = m_valid && condition; }

    void fromJson(const QJsonValue &json, bool &value) {
        require(json.isBool());
        value = json.toBool();
    }
    void fromJson(const QJsonValue &json, qint64 &value) {
        value = json.toInteger(-1);
        require(value >= 0);
    }
    void fromJson(const QJsonValue &json, int &value) {
        value = json.toInt(-1);
        require(value >= 0);
    }
    void fromJson(const QJsonValue &json, Duration &value) {
        int count = 0;
        fromJson(json, count);
        value = Duration(count);
    }
    void fromJson(const QJsonValue &json, QString &value) {
        require(json.isString());
        value = json.toString();
    }
    void fromJson(const QJsonValue &json, Command &value) {
        if (json.isString())
            fromJson(json, value.shell);
        else
            fromJson(json, value.arguments);
    }
    void fromJson(const QJsonValue &json, Variables &value) {
        require(json.isObject());
        const QJsonObject entries = json.toObject();
        for (auto entry = entries.begin(); entry != entries.end(); ++entry)
            fromJson(entry.value(), value[entry.key()]);
    }
    template <typename T>
    void fromJson(const QJsonValue &json, QList<T> &values) {
        require(json.isArray());
        const QJsonArray items = json.toArray();
        for (const QJsonValue item : items)
            fromJson(item, values.emplace_back());
    }
    template <typename T>
    void fromJson(const QJsonValue &json, T &value) {
        value = object<T>(json, m_valid);
    }

    QJsonObject m_json;
    bool &m_valid;
};

/// Most services and hooks have the stack's variables and its folder, which are then stored once.
template <typename Member>
Member usualIn(const Stack &stack) {
    Member usual;
    usual.cwd = stack.file.left(stack.file.lastIndexOf(u'/'));
    usual.env = stack.env;
    return usual;
}

template <typename Member>
QJsonArray storedMembers(const Stack &stack, const QList<Member> &members) {
    const auto usual = usualIn<Member>(stack);
    QJsonArray json;
    for (const Member &member : members)
        json.append(JsonWriter::object(member, JsonWriter::Defaults::Omitted, usual));
    return json;
}

template <typename Member>
bool isRunnable(const Member &member) {
    return !member.name.isEmpty() && !member.command.isEmpty();
}

template <typename Member>
QList<Member> membersFrom(const Stack &stack, const QJsonValue &json, bool &valid) {
    const auto usual = usualIn<Member>(stack);
    const QJsonArray items = json.toArray();
    QList<Member> members;
    for (const QJsonValue item : items)
        members.append(JsonReader::object(item, valid, usual));
    valid = valid && json.isArray() && std::ranges::all_of(members, isRunnable<Member>);
    return members;
}

} // namespace

QJsonObject checkJson(const Stack &stack) {
    constexpr auto defaults = JsonWriter::Defaults::Written;
    QJsonObject services;
    for (const Service &service : stack.services) {
        QJsonObject json = JsonWriter::object(service, defaults);
        QJsonArray names;
        for (const Dependency &dependency : service.dependsOn)
            names.append(dependency.name);
        json.insert("depends_on", names);
        services.insert(service.name, json);
    }
    QJsonObject hooks;
    for (const Hook &hook : stack.hooks)
        hooks.insert(hook.name, JsonWriter::object(hook, defaults));

    QJsonObject json = JsonWriter::object(stack, defaults);
    json.insert("services", services);
    json.insert("hooks", hooks);
    return json;
}

QJsonObject storedJson(const Stack &stack) {
    QJsonObject json = JsonWriter::object(stack, JsonWriter::Defaults::Omitted);
    json.insert("version", storedVersion);
    json.insert("file", stack.file);
    json.insert("services", storedMembers(stack, stack.services));
    json.insert("hooks", storedMembers(stack, stack.hooks));
    return json;
}

QJsonObject storedJson(const Hook &hook) {
    return JsonWriter::object(hook, JsonWriter::Defaults::Omitted);
}

std::optional<Stack> storedStack(const QJsonObject &json) {
    bool valid = json["version"] == storedVersion && json["file"].isString();
    auto stack = JsonReader::object<Stack>(json, valid);
    stack.file = json["file"].toString();
    stack.services = membersFrom<Service>(stack, json["services"], valid);
    stack.hooks = membersFrom<Hook>(stack, json["hooks"], valid);
    return valid ? std::optional(std::move(stack)) : std::nullopt;
}

std::optional<Hook> storedHook(const QJsonObject &json) {
    bool valid = true;
    auto hook = JsonReader::object<Hook>(json, valid);
    return valid && isRunnable(hook) ? std::optional(std::move(hook)) : std::nullopt;
}

} // namespace lastcall::config
