#pragma once

#include "core/hooks/time_budget.h"
#include "core/os/signal_names.h"

#include <QList>
#include <QMap>
#include <QString>
#include <QStringList>

#include <chrono>
#include <optional>

namespace lastcall::config {

using Duration = std::chrono::milliseconds;
using Variables = QMap<QString, QString>;

/// A line for the platform's shell, or a program with its arguments. At most one of the two is set.
struct Command {
    QString shell;
    QStringList arguments;

    bool isEmpty() const { return shell.isEmpty() && arguments.isEmpty(); }
    bool operator==(const Command &) const = default;
};

/// How to tell that a service is ready, or still healthy.
struct Probe {
    enum class Kind { None, Tcp, Http, Log, Command, Notify };
    Kind kind = Kind::None;
    QString host = QStringLiteral("localhost"); ///< Tcp.
    int port = 0;                               ///< Tcp.
    QString url;                                ///< Http.
    int status = 0;                             ///< Http: the status that passes; 0 for any from 200 to 399.
    QString pattern;                            ///< Log: a QRegularExpression, searched in each line without colours.
    Command command;                            ///< Command: passes by exiting with 0.

    bool operator==(const Probe &) const = default;
};

struct Readiness {
    Probe probe; ///< With none, a service is ready once it runs.
    Duration timeout = std::chrono::seconds(60);
    bool external = false; ///< The probe waits for someone else's server, so a taken port is no conflict.

    bool operator==(const Readiness &) const = default;
};

/// Restarts a ready service that has stopped answering. The probe is None, Tcp, Http or Command.
struct Health {
    Probe probe;
    Duration delay{}; ///< Before the first interval.
    Duration interval = std::chrono::seconds(10);
    Duration timeout = std::chrono::seconds(5); ///< Of one attempt.
    int failures = 3;                           ///< In a row.

    bool operator==(const Health &) const = default;
};

/// The longest that a service's kill command may run.
inline constexpr Duration killCommandTimeout = std::chrono::seconds(10);

struct Stop {
    enum class Target { Group, Main };
    int signal = os::signalTerm;
    Command command; ///< Runs in place of the signal.
    Target target = Target::Group;
    Duration timeout = hooks::defaultTimeout;
    bool timeoutWritten = false; ///< Else it is the default.
    Command killCommand;         ///< Runs wherever the tree is killed, for what killing the tree does not reach.
    QStringList leave;           ///< Names of programs that are left running if they are in a session of their own.

    bool operator==(const Stop &) const = default;
};

/// Which exits of a service something applies to.
enum class When { Never, OnFailure, Always };

struct Restart {
    When when = When::Never;
    Duration delay = std::chrono::milliseconds(250); ///< Doubles with each short run, up to maxDelay.
    Duration maxDelay = std::chrono::seconds(30);
    int limit = 5; ///< Restarts in a row, each after a short run, before giving up; 0 for no limit.
    int total = 0; ///< Restarts in all, however long each run was; 0 for no limit.
    /// A run that ends before `minUptime` is a failed start, whatever its status. It is tried again whatever `when`
    /// says, `startRetries` times in a row at most. That takes the place of `limit`.
    bool hasMinUptime = false;
    Duration minUptime{};
    int startRetries = 3;

    bool operator==(const Restart &) const = default;
};

/// The dependent starts once the condition holds, and always stops first.
struct Dependency {
    enum class Condition {
        Ready,   ///< It is ready or, for a task, has ended well.
        Started, ///< It has been launched.
        Ended,   ///< It has run to its end, with any status.
        Order,   ///< Like Started, but it is not brought up for the dependent, and may fail.
    };
    QString name;
    Condition condition = Condition::Ready;

    bool operator==(const Dependency &) const = default;
};

struct Logs {
    qint64 maxBytes = qint64{10} * 1024 * 1024; ///< Of one file.
    int keep = 3;                               ///< Rotated files, besides the current one.

    bool operator==(const Logs &) const = default;
};

/// A file that gets a service's output, besides Lastcall's own log.
struct LogFile {
    QString path;                            ///< Absolute.
    Logs rotation{.maxBytes = 0, .keep = 3}; ///< With a size of 0, it grows without end.

    bool operator==(const LogFile &) const = default;
};

/// A variable whose value is what a command prints when the stack starts.
struct EnvCommand {
    QString name;
    Command command;

    bool operator==(const EnvCommand &) const = default;
};

/// Whether a service gets a terminal in place of pipes.
enum class TerminalUse {
    Never,
    IfAttended, ///< If a person started the stack: from the tray, or by an `up` whose output is a terminal.
    Always,
};

/// A TCP port that a service declares as its own.
struct Port {
    QString name; ///< Of the variable that holds the number.
    int number = 0;
    bool automatic = false; ///< The file says `auto`, and the number was chosen when it was read.

    bool operator==(const Port &) const = default;
};

/// The files whose change restarts a service. Patterns are globs as in .gitignore, relative to the service's folder.
struct Watch {
    QStringList paths; ///< With none, nothing is watched.
    QStringList ignore;
    Duration delay = std::chrono::milliseconds(300); ///< How long the files must have been quiet.

    bool operator==(const Watch &) const = default;
};

/// When a task runs. At most one of the first two is set.
struct Schedule {
    QString cron; ///< Five fields.
    Duration interval{};
    QString timezone;     ///< Of the cron line, such as Europe/Paris; empty for local time.
    bool atStart = false; ///< It also runs when the schedule comes into force.

    bool isEmpty() const { return cron.isEmpty() && interval == Duration::zero(); }
    bool operator==(const Schedule &) const = default;
};

struct Service {
    QString name;     ///< "web", or "web.2" for a replica.
    QString declared; ///< The name in the file: "web" in both cases.
    int replica = 1;  ///< From 1; the engine passes it as LASTCALL_REPLICA.
    Command command;
    QString cwd;   ///< Absolute.
    Variables env; ///< All that the files set, the stack's included; nothing inherited.
    QList<Dependency> dependsOn;
    Readiness ready;
    Health health;
    Stop stop;
    Restart restart;
    QList<int> successCodes; ///< Besides 0.
    When endsStack = When::Never;
    bool task = false;
    bool daemon = false; ///< The command only launches the service, and may exit with 0.
    bool autostart = true;
    bool stdinOpen = true;
    TerminalUse terminal = TerminalUse::Never; ///< With the stack's setting, and the exceptions to `auto`, applied.
    QString url;
    QList<Port> ports; ///< Each is in `env` too.
    Watch watch;
    Schedule schedule; ///< A service that has one is a task.
    QString user;      ///< A name or a number. It counts only if Lastcall runs as root.
    QString umask;     ///< Three octal digits; empty to inherit it.
    QList<LogFile> logFiles;

    bool operator==(const Service &) const = default;
};

struct Hook {
    QString name;
    Command command;
    QString cwd;   ///< Absolute.
    Variables env; ///< As for a service.
    Stage stage = Stage::Drain;
    QStringList after;
    QStringList before;
    Duration timeout = hooks::defaultTimeout;
    bool timeoutWritten = false; ///< Else it is the default.

    bool operator==(const Hook &) const = default;
};

/// A name for several services.
struct Group {
    QString name;
    QStringList services; ///< As they are declared in the file, so a replicated service stands once.

    bool operator==(const Group &) const = default;
};

/// A validated stack, ready to run: variables are expanded, paths are absolute, each replica is a service of its
/// own, and a dependency or an order that named a replicated service names all its replicas.
struct Stack {
    QString name;
    QString file; ///< Absolute.
    Duration shutdownTimeout = hooks::defaultDeadline;
    bool deadlineGrows = false; ///< The file states no deadline, so it grows to fit the timeouts that were written.
    Variables env;              ///< The stack's own, for hooks that are added at run time.
    Logs logs;
    QList<Service> services; ///< In the file's order.
    QList<Hook> hooks;
    QList<Group> groups;
    QStringList deleteOnExit; ///< Absolute.
    QList<EnvCommand> envCommands;

    bool operator==(const Stack &) const = default;
};

/// The step that stops a service, and the step that runs a hook.
hooks::Step stepFor(const Service &service);
hooks::Step stepFor(const Hook &hook);

} // namespace lastcall::config
