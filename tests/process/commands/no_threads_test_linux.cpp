#include "core/engine/journal.h"
#include "tests/support/scratch_stack.h"
#include "tests/support/suite.h"
#include "ui/terminal/async_writer.h"

#include <QTest>

#include <pthread.h>

namespace lastcall::test {

/// An engine on a machine that has run out of threads.
class NoThreadsTest : public QObject {
    Q_OBJECT

    /// While one of these lives, a new thread asks for a stack that no system can give.
    class ThreadShortage {
    public:
        ThreadShortage() {
            ::pthread_getattr_default_np(&m_usual);
            pthread_attr_t huge;
            ::pthread_attr_init(&huge);
            ::pthread_attr_setstacksize(&huge, std::size_t{1} << (sizeof(std::size_t) * 8 - 2));
            ::pthread_setattr_default_np(&huge);
            ::pthread_attr_destroy(&huge);
        }
        ~ThreadShortage() {
            ::pthread_setattr_default_np(&m_usual);
            ::pthread_attr_destroy(&m_usual);
        }
        Q_DISABLE_COPY_MOVE(ThreadShortage)

    private:
        pthread_attr_t m_usual{};
    };

private slots:
    void theJournalIsWrittenWithoutAThread() {
        const ScratchStack scratch;
        engine::Journal journal;
        journal.create({scratch.path()}, {.token = "t", .stack = {.name = "shop", .file = "/f"}});
        const ThreadShortage shortage;
        journal.write(engine::record::shutdown({.trigger = "down"}));
        journal.post(engine::record::stepStarted("web", {}));
        journal.syncSoon();
        QVERIFY(engine::parseJournal(scratch.read("journal")).state.value().shutdown.value().started.contains("web"));
    }

    void syncingTriesAgainAndThenNeedsNoFurtherThread() {
        const ScratchStack scratch("hooks: {}");
        engine::DiskSync sync;
        {
            const ThreadShortage shortage;
            QVERIFY(!sync.request(scratch.file()));
        }
        QVERIFY(sync.request(scratch.file()));
        const ThreadShortage shortage;
        QVERIFY(sync.request(scratch.file()));
    }

    void outputWaitsUntilThereIsAThread() {
        if (terminal::isDiscarded(terminal::Stream::Error))
            QSKIP("standard error leads nowhere, so nothing is queued for it");
        terminal::AsyncWriter writer(terminal::Stream::Error);
        {
            const ThreadShortage shortage;
            writer.write("\n");
            QCOMPARE(writer.backlog(), 1);
        }
        writer.flush();
        QVERIFY(eventually([&] { return writer.backlog() == 0; }));
    }
};

LASTCALL_TEST(NoThreadsTest, "no_threads")

} // namespace lastcall::test

#include "no_threads_test_linux.moc"
