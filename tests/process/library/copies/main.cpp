// library_host COPY:WORD...: has those copies of the library do those things, in turn. A COPY is "host", "shared",
// "plugin" or "second"; the last two are loaded when they are first named, and the word "unload" unloads them.
#include "tests/process/library/copies/copy.h"

#include <csignal>
#include <filesystem>
#include <map>
#include <vector>

int main(int argc, char **argv) {
    using namespace lastcall::copies;
    // The test may itself have been started with it ignored.
    static_cast<void>(std::signal(SIGTERM, SIG_DFL));
    const std::filesystem::path folder = std::filesystem::path(argv[0]).parent_path();
    std::map<std::string, void *> plugins;
    for (const std::string &argument : std::vector<std::string>(argv + 1, argv + argc)) {
        const std::string copy = argument.substr(0, argument.find(':'));
        const std::string word = argument.substr(copy.size() + 1);
        if (const Entry linked = linkedEntry(copy)) {
            linked(word.c_str());
        } else if (word == "unload") {
            unloadPlugin(plugins.extract(copy).mapped());
        } else {
            if (!plugins.contains(copy))
                plugins[copy] = loadPlugin((folder / ("library_" + copy)).string());
            pluginEntry(plugins[copy])(word.c_str());
        }
    }
}
