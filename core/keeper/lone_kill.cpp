#include "core/keeper/lone_kill.h"

#include "core/logs/log_writer.h"

namespace lastcall::keeper {
namespace {

/// Empty if it went well.
std::string killFailureOf(const Exit &exit) {
    if (exit.killed)
        return "did not end in time";
    if (exit.kind == Exit::Kind::NotLaunched)
        return "could not be launched: " + exit.text;
    if (exit.value == 0)
        return {};
    return (exit.kind == Exit::Kind::Signal ? "was ended by signal " : "exited with status ") +
           std::to_string(exit.value);
}

} // namespace

void runKillCommandAlone(Host &host, const Launch &service) {
    Launch launch{.shell = service.killCommand.shell,
                  .arguments = service.killCommand.arguments,
                  .environment = service.environment,
                  .cwd = service.cwd,
                  .stopTimeoutMs = service.killCommand.timeoutMs,
                  .identity = service.identity};
    launch.environment.append("LASTCALL_PID=").append(std::to_string(service.slot.main.pid)).push_back('\0');
    logs::LogWriter log(service.killCommand.logPath, service.logMaxBytes, service.logKeep);
    const Exit exit = host.runAside(launch, [&log](std::string_view bytes) { log.write(bytes); });
    log.finish();
    if (const std::string failure = killFailureOf(exit); !failure.empty())
        log.write("lastcall: the kill command " + failure + '\n');
}

} // namespace lastcall::keeper
