#pragma once

#include "core/os/process_table.h"
#include "core/screen/size.h"

#include <string_view>
#include <tuple>
#include <variant>

/// What the engine and a keeper say to each other. After an upgrade a new engine may take over from old keepers, so
/// fields and messages are only ever added at the end: a reader ignores what it does not know.
namespace lastcall::keeper {

/// The mark: an environment variable that has another value for each command. Processes inherit it, which shows what
/// command they belong to even after their parents have gone.
inline constexpr std::string_view markVariable = "LASTCALL_RUN";

/// Python holds its output back when that goes to a pipe, and loses it at a signal. This variable stops that.
inline constexpr std::string_view unbufferedVariable = "PYTHONUNBUFFERED";

enum class Role { Service, StopCommand, Hook, Probe, KillCommand };

/// A process of a service's tree that was not ours to stop.
struct LeftProcess {
    os::ProcessId id;
    std::string name; ///< Of its program. Empty if it was left only for the sake of another.

    auto fields() { return std::tie(id, name); }
};

/// How a command ended.
struct Exit {
    enum class Kind { Unknown, Code, Signal, NotLaunched };
    Kind kind = Kind::Unknown;
    int value = 0;
    bool killed = false;        ///< Some process of its tree had to be killed.
    bool stopRequested = false; ///< It was told to stop, or to be killed, before it ended.
    std::string text;           ///< Its last line or sd_notify status, or why it could not be launched.
    std::vector<LeftProcess> left;
    bool killCommandRan = false; ///< The keeper had no engine, and so ran the service's kill command itself.

    auto fields() { return std::tie(kind, value, killed, stopRequested, text, left, killCommandRan); }
};

/// What every keeper of a stack needs to know. It stays the same from `up` to the end of the shutdown, even if another
/// engine takes over.
struct Context {
    std::string token;                        ///< Random, and new for each `up`.
    std::string tablePath;                    ///< The slot table. It exists until the shutdown has finished.
    std::string takeOverAddress;              ///< Where an engine that has taken over listens for keepers.
    std::vector<std::string> takeOverCommand; ///< The command that starts such an engine.

    auto fields() { return std::tie(token, tablePath, takeOverAddress, takeOverCommand); }
};

/// A keeper's entry in the slot table.
struct Slot {
    enum class Phase {
        Free,    ///< No keeper has acted on it.
        Claimed, ///< A keeper is about to launch the command, or has only just done so.
        Running,
        Ended, ///< The tree is empty, and `exit` is final.
    };
    std::int64_t index = 0;  ///< Its place in the table, which a later command may reuse.
    std::int64_t serial = 0; ///< Counts the commands launched since `up`, and so is never reused.
    Role role = Role::Service;
    std::string name;
    Phase phase = Phase::Free;
    os::ProcessId keeper;
    os::ProcessId main;
    std::int64_t outputId = 0; ///< Lets another keeper find the output pipe again.
    bool signalled = false;    ///< The stop signal has been sent, or is about to be.
    Exit exit;
    bool terminal = false; ///< The command has a terminal in place of pipes.
    os::ProcessId holder;  ///< Of that terminal, if the system needs one. See holder_posix.h.

    auto fields() {
        return std::tie(index, serial, role, name, phase, keeper, main, outputId, signalled, exit, terminal, holder);
    }
};

/// The command's mark, as "NAME=value".
std::string markOf(const Context &context, const Slot &slot);

struct StopSignal {
    int number = 0;
    bool wholeGroup = true;

    auto fields() { return std::tie(number, wholeGroup); }
};

/// A service's kill command. The engine runs it, so a keeper needs this only if there is no engine.
struct KillCommand {
    std::string shell;
    std::vector<std::string> arguments;
    std::string logPath;
    std::int64_t timeoutMs = 0;

    bool exists() const { return !shell.empty() || !arguments.empty(); }
    auto fields() { return std::tie(shell, arguments, logPath, timeoutMs); }
};

/// Who a command runs as, and with what umask. Windows has neither.
struct Identity {
    std::string user;         ///< Empty to stay as the keeper is.
    std::int64_t userId = -1; ///< Negative if there is no such user.
    std::int64_t groupId = -1;
    std::vector<std::int64_t> groups;
    std::int64_t umask = -1; ///< Negative to inherit it.

    auto fields() { return std::tie(user, userId, groupId, groups, umask); }
};

/// The arguments of a logs::LogCopy.
struct CopyOrder {
    std::string path;
    std::int64_t maxBytes = 0;
    int keep = 0;

    auto fields() { return std::tie(path, maxBytes, keep); }
};

/// The first message to a keeper. If the slot is not Free, its keeper has died, and this one adopts the command's
/// processes instead of launching it.
struct Launch {
    Slot slot;
    std::string shell; ///< Either this or the arguments.
    std::vector<std::string> arguments;
    std::string environment; ///< "NAME=value", each ended by a zero byte.
    std::string cwd;
    bool stdinOpen = false;
    bool daemon = false; ///< What the main process leaves behind after a good exit is the service.
    /// A daemon that leaves no process behind, such as a container, counts as running until it is stopped.
    bool mayRunElsewhere = false;
    StopSignal stopSignal;
    std::int64_t stopTimeoutMs = 0; ///< Limits a stop that the keeper begins by itself.
    std::string logPath;            ///< Empty for no log.
    std::int64_t logMaxBytes = 0;
    int logKeep = 0;
    bool forwardOutput = false;              ///< Output goes to the engine as well as to the log.
    std::vector<os::ProcessId> knownMembers; ///< When adopting: processes that are known to belong to the tree.
    bool wantsTerminal = false;
    screen::Size size;              ///< Of the terminal, until a viewer asks for another.
    std::vector<std::string> leave; ///< Names of programs. See LeftProcesses.
    KillCommand killCommand;
    Identity identity;
    std::vector<CopyOrder> logCopies;

    auto fields() {
        return std::tie(slot, shell, arguments, environment, cwd, stdinOpen, daemon, mayRunElsewhere, stopSignal,
                        stopTimeoutMs, logPath, logMaxBytes, logKeep, forwardOutput, knownMembers, wantsTerminal,
                        size.columns, size.rows, leave, killCommand, identity, logCopies);
    }
};

/// Asks for a graceful end. However often it comes, the signal is sent once.
struct Stop {
    StopSignal signal;
    /// A stop command will end the main process. The signal is then only for the processes that it leaves.
    bool byCommand = false;

    auto fields() { return std::tie(signal, byCommand); }
};

struct Kill {
    static auto fields() { return std::tie(); }
};

/// Turns Launch::forwardOutput on or off.
struct Forward {
    bool output = false;

    auto fields() { return std::tie(output); }
};

/// From the keeper: its command runs. Also the first message to an engine that has taken over.
struct Started {
    std::string token;
    Slot slot;

    auto fields() { return std::tie(token, slot); }
};

struct Output {
    std::string bytes;
    std::int64_t missedBefore = 0; ///< Bytes that went only to the log, because the engine was behind.

    auto fields() { return std::tie(bytes, missedBefore); }
};

/// The latest line of a hook, a stop command or a service that is stopping.
struct LastLine {
    std::string text;

    auto fields() { return std::tie(text); }
};

/// What came through sd_notify since the last such message.
struct Notified {
    bool ready = false;
    bool stopping = false;
    bool hasStatus = false;
    std::string status;
    std::int64_t extendMs = 0;

    auto fields() { return std::tie(ready, stopping, hasStatus, status, extendMs); }
};

/// The log could not be written. A keeper says so once.
struct LogFault {
    std::string cause;

    auto fields() { return std::tie(cause); }
};

/// The main process has ended, but the command is not over yet.
struct MainEnded {
    bool daemonRuns = false; ///< If false, the remaining processes are being stopped.

    auto fields() { return std::tie(daemonRuns); }
};

/// The tree is empty and the log is complete. The keeper's last message.
struct Ended {
    Exit exit;

    auto fields() { return std::tie(exit); }
};

/// To a keeper whose command has a terminal: connect to the viewer that listens at this address.
struct Attach {
    std::string address;

    auto fields() { return std::tie(address); }
};

/// From a viewer: the size that it has room for. It is a viewer's first message. The keeper passes the terminal's new
/// size on to the engine, for the service's next run.
struct Resize {
    screen::Size size;
    /// The viewer draws on a terminal of this size, and cannot show output that was meant for another. While the size
    /// is another viewer's, it gets pictures that fit.
    bool rigid = false;

    auto fields() { return std::tie(size.columns, size.rows, rigid); }
};

/// From a viewer: what was typed or pasted. To a viewer: the end of a Lend, with any keys that the keeper has read and
/// leaves to the viewer.
struct Keys {
    std::string bytes;

    auto fields() { return std::tie(bytes); }
};

/// To a viewer: output, with nothing in it but the drawing that screen::Command allows.
struct Shown {
    std::string bytes;
    screen::Size size;    ///< Of the terminal, from these bytes on.
    bool restart = false; ///< The bytes draw the whole screen, on a terminal that is empty and has its default modes.

    auto fields() { return std::tie(bytes, size.columns, size.rows, restart); }
};

/// The command has begun to wait for someone to type, or has stopped waiting.
struct Prompt {
    bool waiting = false;
    std::string text;

    auto fields() { return std::tie(waiting, text); }
};

/// The command has pipes in place of the terminal that was wanted.
struct NoTerminal {
    std::string cause;

    auto fields() { return std::tie(cause); }
};

/// Replaces Launch::leave, after a reload.
struct Leave {
    std::vector<std::string> names;

    auto fields() { return std::tie(names); }
};

/// From a viewer: the keeper may read and write the viewer's own terminal, which spares each key and its echo a pass
/// through the viewer. The viewer reads no keys meanwhile. The next message to the viewer ends this, and so do Keys
/// from the viewer.
struct Lend {
    std::string path;
    std::int64_t device = 0; ///< With the inode, what stat() gives for the terminal.
    std::int64_t inode = 0;
    std::int64_t shown = 0; ///< How many Shown the terminal has had. The offer is void if more are on their way.

    auto fields() { return std::tie(path, device, inode, shown); }
};

/// To a viewer, after the last Shown of a run that has ended on the main screen, if the viewer shows that whole.
struct Farewell {
    std::string wayBelow; ///< As screen::Screen::wayBelowText() gives it.

    auto fields() { return std::tie(wayBelow); }
};

using Message = std::variant<Context, Slot, Launch, Stop, Kill, Forward, Started, Output, LastLine, Notified, LogFault,
                             MainEnded, Ended, Attach, Resize, Keys, Shown, Prompt, NoTerminal, Leave, Lend, Farewell>;

std::string encode(Message message);
/// How many of these bytes, which begin with what encode() gave, belong to that message.
std::size_t firstMessageSize(std::string_view encoded);

/// Turns a stream of bytes back into messages.
class Decoder {
public:
    void feed(std::string_view bytes);
    /// Nothing until a whole message has come. After bytes that are no message, nothing ever again.
    std::optional<Message> next();
    bool broken() const { return m_broken; }

private:
    std::string m_bytes;
    std::size_t m_position = 0;
    bool m_broken = false;
};

} // namespace lastcall::keeper
