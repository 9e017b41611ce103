#pragma once

#include <QString>

#include <chrono>
#include <optional>

class QProcess;

namespace lastcall::ui {

/// Where the app keeps its settings, and the stacks that it creates. Neither is created here.
QString settingsFolder();
QString dataFolder();

/// Whether the desktop runs `lastcall-tray --background` at login. Setting it says what went wrong.
bool hasLoginItem();
std::optional<QString> setLoginItem(bool wanted);

/// The shell to ask for its environment. Empty where there is none, or when a terminal has passed its own on already.
QString loginShell();
/// Makes `shell` read its start-up files, and then print a line with `marker`, its variables, each ending in a zero
/// byte, and that line again.
void startEnvironmentProbe(QProcess &process, const QString &shell, const QByteArray &marker);
/// Kills the shell, and whatever it is waiting for.
void abandonEnvironmentProbe(QProcess &process);

/// How long the desktop waits for a program that it has told to quit.
std::chrono::milliseconds sessionEndAllowance();

} // namespace lastcall::ui
