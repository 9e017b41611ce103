#pragma once

#include <string>
#include <string_view>

/// How a web browser is told from other programs, and one that a person uses from one that a program drives.
namespace lastcall::keeper {

/// A program's name as it is compared: in lower case, without its folder and without ".exe".
std::string plainName(std::string_view name);

/// These two take a plainName().
bool isBrowserName(std::string_view name);
/// A browser starts such a helper in a way that hides whose child it is.
bool isCrashReporterName(std::string_view name);

/// Whether a browser's command line is that of its first process, with windows for a person to use.
bool isForAPerson(const std::string &commandLine);

} // namespace lastcall::keeper
