// A service or hook that records what happens to it: test-worker NAME EVENTS_FILE [OPTION...]
//
// It appends "NAME EVENT PID DETAIL" lines: `up`, `signal` at the first stop request, `again` if there was another,
// and `done` when it is about to exit.
//
//   run=MS        ends by itself after that long, as a task or hook does
//   until=FILE    ends by itself when the file exists
//   linger=MS     takes that long to clean up after a stop request
//   hold=FILE     finishes cleaning up only when the file exists
//   stubborn      never ends after a stop request
//   status=N      its exit status
//   say=TEXT      prints this at the start; bye=TEXT after a stop request
//   ask           reads a line at the start, and records `heard` with it
//   notify=TEXT   sends this through sd_notify at the start; notify-bye=TEXT after a stop request
//   flood=N       prints N lines of 100 bytes at the start, and records `flooded`; flood-bye=N after a stop request
//   detach=OPTION also starts NAME.detached, with that option, outside its process group
//   forks         forks without end after a stop request

#include "tests/support/worker/worker.h"

#include "core/os/file.h"
#include "core/os/process_table.h"

#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <iostream>
#include <map>
#include <thread>

namespace lastcall::worker {
namespace {

class Worker {
public:
    explicit Worker(const std::vector<std::string> &words) : m_program(words[0]), m_name(words[1]), m_events(words[2]) {
        for (std::size_t at = 3; at < words.size(); ++at) {
            const std::size_t equals = words[at].find('=');
            m_options[words[at].substr(0, equals)] = equals == std::string::npos ? "" : words[at].substr(equals + 1);
        }
    }

    int run() {
        catchStopRequests();
        if (has("detach"))
            startDetached(m_program, m_name + ".detached", m_events, m_options["detach"]);
        const char *trigger = std::getenv("LASTCALL_TRIGGER");
        record("up", trigger ? trigger : "");
        speak("say", "notify", "flood");
        if (std::string line; has("ask") && std::getline(std::cin, line))
            record("heard", line);
        if (work())
            cleanUp();
        record("done");
        return number("status");
    }

private:
    bool has(const std::string &option) const { return m_options.contains(option); }
    int number(const std::string &option) { return has(option) ? std::stoi(m_options[option]) : 0; }
    bool fileExists(const std::string &option) { return std::filesystem::exists(m_options[option]); }

    void record(const std::string &event, const std::string &detail = {}) const {
        const os::File events(m_events, os::File::Mode::Append);
        takeTurnAt(events);
        events.write(m_name + ' ' + event + ' ' + std::to_string(os::ownPid()) + ' ' + detail + '\n');
    }

    void speak(const std::string &line, const std::string &notification, const std::string &flood) {
        // In one piece, since Windows's C library would write each line by itself.
        std::string lines;
        for (int count = 0, wanted = number(flood); count < wanted; ++count) {
            const std::string digits = std::to_string(count);
            lines.append(9 - digits.size(), '0').append(digits).append(" ").append(89, '0').append("\n");
        }
        std::fwrite(lines.data(), 1, lines.size(), stdout);
        if (has(line))
            std::puts(m_options[line].c_str());
        std::fflush(stdout);
        if (has(flood))
            record("flooded");
        if (has(notification))
            notify(m_options[notification]);
    }

    /// True if it was asked to stop.
    bool work() {
        if (!has("until"))
            return waitForStopRequest(has("run") ? number("run") : -1) > 0;
        while (!fileExists("until"))
            if (waitForStopRequest(5) > 0)
                return true;
        return false;
    }

    void cleanUp() {
        using namespace std::chrono_literals;
        record("signal", firstStopRequest());
        speak("bye", "notify-bye", "flood-bye");
        if (has("forks"))
            forkWithoutEnd();
        std::this_thread::sleep_for(std::chrono::milliseconds(number("linger")));
        while (has("stubborn") || (has("hold") && !fileExists("hold")))
            std::this_thread::sleep_for(5ms);
        if (waitForStopRequest(0) > 1)
            record("again");
    }

    std::string m_program;
    std::string m_name;
    std::string m_events;
    std::map<std::string, std::string> m_options;
};

} // namespace
} // namespace lastcall::worker

int main(int argc, char **argv) {
    return argc < 3 ? 2 : lastcall::worker::Worker({argv, argv + argc}).run();
}
