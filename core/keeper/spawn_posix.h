#pragma once

#include "core/keeper/messages.h"

#include <sys/types.h>

namespace lastcall::keeper {

/// Ignores SIGTERM, SIGHUP and the like. At a logout every process may get them, and a keeper must outlive its command.
void ignoreSessionSignals();
/// Undoes ignoreSessionSignals(), and unblocks every signal. Safe between a fork and exec.
void restoreSessionSignals();
/// Sets the handler of SIGCHLD, which is then not sent for a child that is merely suspended.
void setChildSignal(void (*handler)(int));

/// Pointers into `words`, ended by a null, as exec takes them.
std::vector<char *> pointersTo(const std::vector<std::string> &words);

struct Spawned {
    pid_t pid = -1;
    std::string problem; ///< Why there is no pid.
};

/// All the descriptors that a command gets.
struct Streams {
    int input = -1;
    int output = -1;
    int errors = -1;
    int mark = -1; ///< The open file of its Mark, if it needs one.
};

/// Runs the command with default signals. It leads a new session or, if its slot says that its output is this session's
/// terminal, a new process group in the terminal's foreground. The program is looked up on the command's own PATH.
/// `extra` is added to its environment.
Spawned spawnCommand(const Launch &launch, const std::vector<std::string> &extra, Streams streams);

/// How waitpid() says that a process ended.
Exit exitFromStatus(int status);

} // namespace lastcall::keeper
