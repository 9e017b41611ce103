#include "tests/process/library/copies/copy.h"

#include <cstdlib>
#include <filesystem>

#include <windows.h>

namespace lastcall::copies {

void *loadPlugin(const std::string &path) {
    HMODULE plugin = LoadLibraryW(std::filesystem::path(path + ".dll").make_preferred().c_str());
    if (plugin == nullptr)
        std::exit(2);
    return plugin;
}

Entry pluginEntry(void *plugin) {
    return reinterpret_cast<Entry>(
        reinterpret_cast<void *>(GetProcAddress(static_cast<HMODULE>(plugin), "pluginCopy")));
}

void unloadPlugin(void *plugin) {
    FreeLibrary(static_cast<HMODULE>(plugin));
}

} // namespace lastcall::copies
