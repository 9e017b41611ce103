#include "core/os/process_control_posix.h"
#include "tests/support/suite.h"

#include <QFile>
#include <QTest>

#include <sys/wait.h>

namespace lastcall::test {

/// The keeper's quick ways to know its real processes give what the process table gives.
class OwnProcessesTest : public QObject {
    Q_OBJECT

    /// A process that lasts as long as this does, and may have a child of its own.
    class Child {
    public:
        explicit Child(bool forks = false) {
            os::Ends sockets = os::makeSocketPair();
            char byte = 0;
            m_pid = ::fork();
            if (m_pid == 0) {
                sockets.reader.reset();
                if (!forks || ::fork() > 0)
                    std::ignore = ::write(sockets.writer.get(), &byte, 1);
                std::ignore = ::read(sockets.writer.get(), &byte, 1);
                ::wait(nullptr);
                ::_exit(0);
            }
            m_link = std::move(sockets.reader);
            std::ignore = ::read(m_link.get(), &byte, 1);
        }
        Child(const Child &) = delete;
        Child &operator=(const Child &) = delete;
        ~Child() {
            m_link.reset();
            ::waitpid(m_pid, nullptr, 0);
        }

        pid_t pid() const { return m_pid; }

    private:
        pid_t m_pid = -1;
        os::Descriptor m_link;
    };

private slots:
    void aBirthByTheClockIsThatOfTheTable() {
        // So many that some forks meet a tick of the clock.
        for (int count = 0; count < 200; ++count) {
            const os::BirthTimer timer;
            const Child child;
            const os::ProcessId id = timer.identify(child.pid());
            QVERIFY(id.birth > 0 && id == os::identify(child.pid()));
        }
    }

    void aChildIsNotTheOnlyDescendantOnceThereIsAnother() {
        if (!QFile::exists("/proc/thread-self/children"))
            QSKIP("this kernel does not list children");
        {
            const Child alone;
            QVERIFY(os::isOnlyDescendant(alone.pid()));
            const Child sibling;
            QVERIFY(!os::isOnlyDescendant(alone.pid()));
        }
        const Child parent(true);
        QVERIFY(!os::isOnlyDescendant(parent.pid()));
    }
};

LASTCALL_TEST(OwnProcessesTest, "own_processes")

} // namespace lastcall::test

#include "own_processes_test_linux.moc"
