#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

/// A log is a header line, "#lastcall-log VERSION GENERATION", and then a line "TIME TEXT" for each line of output.
/// The generation grows with each rotation, so a reader can find its file again under another name.
namespace lastcall::logs {

inline constexpr int formatVersion = 1;

/// A text of exactly this size goes on in the next line.
inline constexpr std::size_t longestText = 16384;

/// "2030-01-31T23:59:59.999Z", and a space.
inline constexpr std::size_t stampSize = 25;
inline constexpr std::size_t longestHeader = 64;

std::int64_t millisecondsNow();
std::string stamp(std::int64_t milliseconds);
std::optional<std::int64_t> parseStamp(std::string_view line);

struct Header {
    std::int64_t generation = 0;
    std::size_t size = 0; ///< With its newline.
};
std::string header(std::int64_t generation);
/// Nothing unless the file starts with a whole header in a format that this program knows.
std::optional<Header> parseHeader(std::string_view start);

/// A stop command has a log of its own beside its service's, since a file has one writer.
enum class Stream { Main, StopCommand };
std::string fileName(std::string_view name, Stream stream);
/// The service or hook that a current log file belongs to.
std::optional<std::string> nameOfFile(std::string_view file);

/// Age 0 is the current file, 1 the one before it, and so on.
std::string rotatedPath(const std::string &path, int age);

} // namespace lastcall::logs
