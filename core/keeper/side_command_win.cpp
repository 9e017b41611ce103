#include "core/keeper/side_command.h"

#include "core/keeper/command_win.h"
#include "core/keeper/job_win.h"
#include "core/os/file.h"
#include "core/os/pipe_win.h"

#include <chrono>

namespace lastcall::keeper {

Exit runSideCommand(const Launch &launch, const OutputHandler &onOutput, ErrorOutput errors) {
    constexpr DWORD checkMilliseconds = 20;
    const Job job;
    os::PipeEnds ends = os::makePipe(0);
    // A console of its own, so that the service's Ctrl+C does not reach it.
    os::ProcessStart start{
        .flags = CREATE_NO_WINDOW,
        .streams = {nullptr, ends.theirs.get(), errors == ErrorOutput::Merged ? ends.theirs.get() : nullptr},
        .job = job.handle()};
    if (const auto problem = prepareCommand(launch, {}, start))
        return {.kind = Exit::Kind::NotLaunched, .text = *problem};
    const os::StartedProcess started = start.job && ends.ours ? os::startProcess(start) : os::StartedProcess();
    if (!started.process)
        return {.kind = Exit::Kind::NotLaunched, .text = "cannot run it: " + os::lastError()};

    os::Pipe output(std::move(ends.ours));
    const auto limit = std::chrono::steady_clock::now() + std::chrono::milliseconds(launch.stopTimeoutMs);
    for (bool more = true; more && std::chrono::steady_clock::now() < limit;) {
        const bool running = !started.process.signalled();
        WaitForSingleObject(output.readable(), checkMilliseconds);
        const std::string_view bytes = output.read().value_or(std::string_view());
        if (!bytes.empty())
            onOutput(bytes);
        more = running || !bytes.empty();
    }
    DWORD status = 0;
    if (!started.process.signalled() || !GetExitCodeProcess(started.process.get(), &status))
        return {.killed = true};
    return {.kind = Exit::Kind::Code, .value = static_cast<int>(status)};
}

} // namespace lastcall::keeper
