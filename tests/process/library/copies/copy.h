#pragma once

#include <string>

namespace lastcall::copies {

/// Has one copy of the library do what the word says. See copy.cpp.
using Entry = void (*)(const char *word);

/// The entry of "host" or "shared", or null if the program was linked with no such copy.
Entry linkedEntry(const std::string &name);

/// Loads the plugin at that path, which lacks the system's suffix. It ends the process if it cannot.
void *loadPlugin(const std::string &path);
Entry pluginEntry(void *plugin);
void unloadPlugin(void *plugin);

} // namespace lastcall::copies
