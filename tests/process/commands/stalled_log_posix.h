#pragma once

#include "core/logs/log_format.h"
#include "core/os/descriptor_posix.h"
#include "core/store/log_reader.h"
#include "tests/support/scratch_stack.h"

#include <fcntl.h>
#include <sys/stat.h>

namespace lastcall::test {

/// Gets a real engine stuck, as a disk that has stopped answering would: its own log is a pipe that nobody reads.
class StalledLog {
public:
    /// Before the stack starts.
    explicit StalledLog(ScratchStack &stack) : m_stack(stack) {
        stack.shareHomeWithThisProcess();
        const QString folder = store::StackPaths(stack.file()).logFolder();
        store::makePrivateFolder(folder);
        m_path = folder.toStdString() + '/' + logs::fileName(store::engineLogName.toStdString(), logs::Stream::Main);
        if (::mkfifo(m_path.c_str(), 0600) == 0)
            m_pipe = os::Descriptor(::open(m_path.c_str(), O_RDWR | O_NONBLOCK | O_CLOEXEC));
    }

    /// Fills the pipe, and gives the engine something to log. An engine that takes over gets an ordinary file.
    [[nodiscard]] bool stall() {
        while (::write(m_pipe.get(), "x", 1) == 1) {
        }
        m_stack.run({"hooks", "add", "stall", "--", "true"});
        return m_pipe && ::unlink(m_path.c_str()) == 0;
    }

private:
    ScratchStack &m_stack;
    std::string m_path;
    os::Descriptor m_pipe;
};

} // namespace lastcall::test
