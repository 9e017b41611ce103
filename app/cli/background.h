#pragma once

#include <QStringList>

#include <optional>

namespace lastcall::cli {

/// Runs this program again with `arguments`, sharing standard output and error, until it calls leaveCaller().
/// If it exits before that, this gives its exit status.
std::optional<int> startInBackground(const QStringList &arguments);

/// For the program that startInBackground() ran: lets go of the terminal and the streams, and lets that call return.
void leaveCaller();

} // namespace lastcall::cli
