#pragma once

#include <QtGlobal>

/// What a stack may ask of us. docs/stack-file.md states the same figures.
namespace lastcall::config::limits {

inline constexpr qint64 fileBytes = qint64{4} * 1024 * 1024;
inline constexpr int steps = 5000;        ///< Services, each replica counted, and hooks.
inline constexpr int links = 250'000;     ///< Dependencies and orders between them.
inline constexpr int nesting = 64;        ///< Of lists and maps, of `${A:-${B}}`, and of `extends`.
inline constexpr int files = 10'000;      ///< Read for one stack.
inline constexpr int errors = 20;         ///< Reported at once.
inline constexpr int warnings = 40;       ///< Likewise.
inline constexpr qint64 parsedCost = 256; ///< What a value that is read from a file counts towards `expanded`.
inline constexpr qint64 valueCost = 32;   ///< What a copy of one counts, besides its characters.
inline constexpr qint64 fileCost = 2048;  ///< Likewise for each reading of a file or a folder.
/// Characters of text after aliases, variables, includes and replicas have multiplied it.
inline constexpr qint64 expanded = qint64{128} * 1024 * 1024;

} // namespace lastcall::config::limits
