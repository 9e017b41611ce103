#include "core/keeper/pipes_posix.h"

#include "core/keeper/command_io_posix.h"

#include <sys/stat.h>

namespace lastcall::keeper {

std::optional<Pipes> Pipes::make() {
    Pipes pipes{.input = os::makePipe(), .output = os::makePipe()};
    struct stat output {};
    if (!pipes.input.reader || !pipes.output.reader || ::fstat(pipes.output.reader.get(), &output) != 0)
        return std::nullopt;
    pipes.outputId = static_cast<std::int64_t>(output.st_ino);
    pipes.input.reader = reopenBothWays(std::move(pipes.input.reader));
    pipes.output.writer = reopenBothWays(std::move(pipes.output.writer));
    os::setNonBlocking(pipes.output.reader.get());
    return pipes;
}

} // namespace lastcall::keeper
