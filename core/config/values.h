#pragma once

#include "core/config/stack.h"

namespace lastcall::config {

/// Timers count milliseconds in an int.
inline constexpr Duration longestDuration = std::chrono::hours(24 * 24);

/// `500ms`, `10s`, `2m`, `1h`, or a number of seconds.
std::optional<Duration> parseDuration(const QString &text);
/// The shortest text that parseDuration() reads back as the same value.
QString formatDuration(Duration duration);

/// `500KB`, `10MB`, `1GB` (in steps of 1024), or a number of bytes.
std::optional<qint64> parseSize(const QString &text);

/// Why this cannot name a service or a hook; nothing if it can. A valid name has at most 100 bytes of UTF-8 and no
/// control character.
std::optional<QString> nameProblem(const QString &name);

/// The candidate that `word` is most likely a slip for.
std::optional<QString> nearest(const QString &word, const QStringList &candidates);

/// A command as one would type it in a shell.
QString displayText(const Command &command);

} // namespace lastcall::config
