// library_child [catch] [PREPARATION...] ACT...: does those things with a Runtime, and then leaves its scope.
// library_child stress SEED: see stress.cpp.
#include "tests/process/library/child/scenario.h"

#include <lastcall/worker_pool.h>

#include <cstdio>
#include <iostream>
#include <thread>

namespace lastcall::child {

void say(const std::string &line) {
    static_cast<void>(std::fputs((line + '\n').c_str(), stdout));
    static_cast<void>(std::fflush(stdout));
}

void sleepForEver() {
    for (;;)
        std::this_thread::sleep_for(std::chrono::hours(1));
}

void awaitCue() {
    std::string line;
    std::getline(std::cin, line);
}

void awaitStop(const std::stop_token &token) {
    sleepFor(token, std::chrono::hours(1));
}

namespace {

Preparations preparations() {
    Preparations all = systemPreparations();
    all.merge(mishapPreparations());
    all["fixed-deadline"] = [](RuntimeOptions &options) { options.timeoutIsFixed = true; };
    all["brief-deadline"] = [](RuntimeOptions &options) { options.timeout = std::chrono::seconds(1); };
    all["no-signals"] = [](RuntimeOptions &options) { options.handleSignals = false; };
    all["short-deadline"] = [](RuntimeOptions &options) { options.timeout = std::chrono::seconds(2); };
    all["long-deadline"] = [](RuntimeOptions &options) { options.timeout = std::chrono::hours(1); };
    all["say-trigger"] = [](RuntimeOptions &options) {
        options.onFinished = [](const ShutdownReport &report) {
            say(report.trigger + (report.clean ? ", clean" : ", not clean"));
        };
    };
    all["blocked-listeners"] = [](RuntimeOptions &options) {
        options.log = [](const std::string &) { sleepForEver(); };
        options.onProgress = [](const HookStatus &) { sleepForEver(); };
    };
    all["stuck-destructor"] = [](RuntimeOptions &) {
        struct Stuck {
            ~Stuck() { sleepForEver(); }
        };
        static const Stuck stuck;
    };
    return all;
}

void play(const std::vector<std::string> &words) {
    const Preparations known = preparations();
    if (words.size() == 2 && words.front() == "stress") {
        playStress(words.back());
        return;
    }
    RuntimeOptions options;
    auto word = words.begin();
    for (; word != words.end() && known.contains(*word); ++word)
        known.at (*word)(options);
    Acts acts = hookActs();
    acts.merge(endingActs());
    acts.merge(mishapActs());
    acts.merge(systemActs());
    Runtime runtime(options);
    for (; word != words.end(); ++word)
        acts.at (*word)(runtime);
}

} // namespace
} // namespace lastcall::child

int main(int argc, char **argv) {
    // GCC 12's ThreadSanitizer can lose a signal that comes during a thread's first blocking call. This is main's.
    std::this_thread::sleep_for(std::chrono::nanoseconds(1));
    const std::vector<std::string> words(argv + 1, argv + argc);
    if (words.empty() || words.front() != "catch") {
        lastcall::child::play(words);
        return 0;
    }
    try {
        lastcall::child::play({words.begin() + 1, words.end()});
    } catch (const std::exception &) {
        return 8;
    }
}
