#pragma once

#include "core/os/process_control_win.h"

#include <set>

/// The ways in which Windows lets one process ask another to end.
namespace lastcall::keeper {

/// Makes this process outlive the events that it sends, and lets the children that it starts from now on hear Ctrl+C.
void prepareConsole();

/// Leaves this process's console for good, and attaches to that of `pid`. False if that has none, or none yet.
bool joinConsoleOf(std::int64_t pid);

/// The other processes that are attached to this process's console.
std::set<std::int64_t> consoleClients();
/// Sends CTRL_C_EVENT or CTRL_BREAK_EVENT to all of them.
void interruptConsole(DWORD event);
/// Leaves this process's console for good, and sends Ctrl+C to the one that `pid` is attached to, provided that all
/// of its clients are among `allowed`. Returns those clients.
std::set<std::int64_t> interruptConsoleOf(std::int64_t pid, const std::set<std::int64_t> &allowed);

/// Posts WM_CLOSE to the process's main windows: the visible ones or, if there are none and `evenHidden` is set, the
/// others. False if it found none.
bool closeWindows(std::int64_t pid, bool evenHidden);

/// Whether the process is a cmd.exe.
bool isCommandShell(std::int64_t pid);

} // namespace lastcall::keeper
