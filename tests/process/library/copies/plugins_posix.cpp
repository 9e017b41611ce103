#include "tests/process/library/copies/copy.h"

#include <cstdio>
#include <cstdlib>

#include <dlfcn.h>

namespace lastcall::copies {

void *loadPlugin(const std::string &path) {
    void *plugin = dlopen((path + ".so").c_str(), RTLD_NOW | RTLD_LOCAL);
    if (plugin == nullptr) {
        static_cast<void>(std::puts(dlerror()));
        std::exit(2);
    }
    return plugin;
}

Entry pluginEntry(void *plugin) {
    return reinterpret_cast<Entry>(dlsym(plugin, "pluginCopy"));
}

void unloadPlugin(void *plugin) {
    dlclose(plugin);
}

} // namespace lastcall::copies
