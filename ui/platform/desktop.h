#pragma once

#include <QString>

#include <chrono>
#include <functional>
#include <optional>

class QProcess;

namespace lastcall::ui {

/// Where the app keeps its settings, and the stacks that it creates. Neither is created here.
QString settingsFolder();
QString dataFolder();

/// Whether the desktop runs `lastcall-tray --background` at login. Setting it returns an error, if there is one.
bool hasLoginItem();
std::optional<QString> setLoginItem(bool wanted);

/// The shell to ask for its environment. Empty on Windows, and when the app was started from a terminal and so has the
/// shell's environment already.
QString loginShell();
/// Makes `shell` read its start-up files, and then print a line with `marker`, its variables, each ending in a zero
/// byte, and that line again.
void startEnvironmentProbe(QProcess &process, const QString &shell, const QByteArray &marker);
/// Kills the shell, and whatever it is waiting for.
void abandonEnvironmentProbe(QProcess &process);

/// The token with which whoever launched this process lets it take the focus, or an empty string. On Wayland a window
/// cannot come to the front without one. It is removed from the environment, so that no service inherits it.
QString takeActivationToken();
/// Calls `activate`, which shows and activates a window, with the token put where Qt looks for it.
void withActivationToken(const QString &token, const std::function<void()> &activate);

/// Whether the desktop's request to quit, which must be the event that is being handled, means that the session ends.
bool quitRequestEndsSession();
/// How long the desktop waits for a program that it has told to quit.
std::chrono::milliseconds sessionEndAllowance();

} // namespace lastcall::ui
