#include "core/os/process_control_posix.h"
#include "tests/support/suite.h"

#include <QFile>
#include <QScopeGuard>
#include <QTest>

#include <sys/wait.h>

namespace lastcall::test {

/// The keeper's quick ways to know its real processes give what the process table gives.
class OwnProcessesTest : public QObject {
    Q_OBJECT

    /// A process that lasts as long as this does, and may have a child of its own.
    class Child {
    public:
        Child() {
            os::Ends sockets = os::makeSocketPair();
            m_pid = ::fork();
            if (m_pid == 0) {
                sockets.reader.reset();
                serve(sockets.writer.get());
            }
            m_link = std::move(sockets.reader);
        }
        Child(const Child &) = delete;
        Child &operator=(const Child &) = delete;
        ~Child() {
            m_link.reset();
            ::waitpid(m_pid, nullptr, 0);
        }

        pid_t pid() const { return m_pid; }
        /// Returns when it has a child of its own.
        void fork() const {
            char byte = 0;
            std::ignore = ::write(m_link.get(), &byte, 1);
            std::ignore = ::read(m_link.get(), &byte, 1);
        }

    private:
        [[noreturn]] static void serve(int link) {
            for (char byte = 0; ::read(link, &byte, 1) > 0;)
                if (::fork() > 0)
                    std::ignore = ::write(link, &byte, 1);
            ::wait(nullptr);
            ::_exit(0);
        }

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

    void aChildThatRunsLateKnowsItsOwnBirth() {
        sigset_t word;
        sigset_t before;
        sigemptyset(&word);
        sigaddset(&word, os::BirthTimer::vouchSignal);
        ::pthread_sigmask(SIG_BLOCK, &word, &before);
        const auto restore = qScopeGuard([&before] { ::pthread_sigmask(SIG_SETMASK, &before, nullptr); });
        for (int count = 0; count < 20; ++count) {
            const os::BirthTimer timer;
            const pid_t child = ::fork();
            if (child == 0) {
                for (const std::int64_t tick = os::birthClock(); os::birthClock() == tick;)
                    ::usleep(1000);
                ::_exit(timer.identifySelf() == os::identify(os::ownPid()) ? 0 : 1);
            }
            timer.vouchFor(child);
            int status = -1;
            ::waitpid(child, &status, 0);
            QCOMPARE(status, 0);
        }
    }

    void aChildIsNotTheOnlyDescendantOnceThereIsAnother() {
        if (!QFile::exists("/proc/thread-self/children"))
            QSKIP("this kernel does not list children");
        {
            const Child alone;
            const os::OnlyChildCheck check(alone.pid());
            QVERIFY(check.holds());
            {
                const Child sibling;
                QVERIFY(!check.holds());
            }
            QVERIFY(check.holds());
        }
        const Child parent;
        const os::OnlyChildCheck check(parent.pid());
        QVERIFY(check.holds());
        parent.fork();
        QVERIFY(!check.holds());
    }
};

LASTCALL_TEST(OwnProcessesTest, "own_processes")

} // namespace lastcall::test

#include "own_processes_test_linux.moc"
