// Plays the parts of the demo's shop, since a batch file cannot catch Ctrl+C:
//
//     lastcall-demo LINE... [--on-stop LINE...]
//
// It prints the lines at leisure. With --on-stop it then runs until it is asked to stop, and prints the others.

#include <lastcall/runtime.h>

#include <algorithm>
#include <iostream>
#include <span>
#include <thread>

namespace {

using namespace std::chrono_literals;

void recite(std::span<const std::string> lines, lastcall::HookContext *hook = nullptr) {
    for (const std::string &line : lines) {
        std::cout << line << std::endl;
        if (hook)
            hook->report(line);
        std::this_thread::sleep_for(400ms);
    }
}

} // namespace

int main(int argc, char **argv) {
    const std::vector<std::string> words(argv + 1, argv + argc);
    const auto divider = std::ranges::find(words, "--on-stop");
    if (divider == words.end()) {
        recite(words);
        return 0;
    }
    lastcall::Runtime runtime({.handleSessionEnd = false});
    runtime.addHook({.name = "stop"}, [&](lastcall::HookContext &hook) { recite({divider + 1, words.end()}, &hook); });
    recite({words.begin(), divider});
    for (;;)
        std::this_thread::sleep_for(24h);
}
