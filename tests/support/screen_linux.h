#pragma once

#include "core/os/descriptor_posix.h"
#include "tests/support/scratch_stack.h"
#include "tests/support/suite.h"

#include <QFileInfo>

#include <fcntl.h>

#include <algorithm>
#include <array>
#include <cstdlib>

namespace lastcall::test {

/// Runs a command on a terminal of its own, types at it, and collects what it shows. `lastcall` is on its PATH.
class Screen {
public:
    Screen(ScratchStack &stack, const QStringList &command)
        : m_master(::posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC | O_NONBLOCK)) {
        ::unlockpt(m_master.get());
        stack.environment().insert("TERM", "xterm");
        // A session's leader that opens a terminal gets it as its own.
        const QStringList wrapper{"-c", R"(PATH=$1:$PATH; shift; exec env --default-signal "$@" <>"$0" >&0 2>&0)",
                                  ::ptsname(m_master.get()), QFileInfo(productProgram("lastcall")).path()};
        m_process = &stack.spawn("sh", wrapper + command, "sh.out");
    }

    QProcess &process() { return *m_process; }
    /// The master side of the terminal, for its size and its modes.
    int descriptor() const { return m_master.get(); }
    /// All that has been read from it since the last clear(), with its escape sequences.
    const QByteArray &text() const { return m_text; }
    void clear() { m_text.clear(); }

    /// Adds to text() what has been shown by now.
    void read() {
        std::array<char, 4096> bytes{};
        ssize_t count = 0;
        for (int round = 0; round < 256 && (count = ::read(m_master.get(), bytes.data(), bytes.size())) > 0; ++round)
            m_text.append(bytes.data(), count);
    }
    [[nodiscard]] bool shows(const QByteArray &wanted) {
        return eventually([&] {
            read();
            return m_text.contains(wanted);
        });
    }
    [[nodiscard]] bool type(const QByteArray &keys) const {
        return ::write(m_master.get(), keys.constData(), static_cast<std::size_t>(keys.size())) == keys.size();
    }
    /// As closing its window does.
    void close() { m_master.reset(); }

private:
    os::Descriptor m_master;
    QProcess *m_process = nullptr;
    QByteArray m_text;
};

} // namespace lastcall::test
