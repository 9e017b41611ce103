#include "core/os/descriptor_posix.h"
#include "tests/process/engine/stacks.h"
#include "tests/support/scratch_stack.h"
#include "tests/support/suite.h"

#include <QRandomGenerator>
#include <QTest>

#include <fcntl.h>
#include <sys/stat.h>

#include <csignal>

namespace lastcall::test {

class SignalsTest : public QObject {
    Q_OBJECT

    /// To the whole foreground group, as a terminal does.
    static void send(QProcess &process, int number) { ::kill(static_cast<pid_t>(-process.processId()), number); }

private slots:
    void aSignalGivesTheOrderedShutdown_data() {
        QTest::addColumn<int>("number");
        QTest::newRow("SIGINT") << SIGINT;
        QTest::newRow("SIGTERM") << SIGTERM;
        QTest::newRow("SIGHUP") << SIGHUP;
        QTest::newRow("SIGQUIT") << SIGQUIT;
        QTest::newRow("engine-died") << SIGUSR2;
    }

    void aSignalGivesTheOrderedShutdown() {
        QFETCH(const int, number);
        ScratchStack stack(tieredStack());
        QVERIFY(stack.up(tiers));
        send(stack.engine(), number);
        QCOMPARE(ScratchStack::exitStatusOf(stack.engine()), 128 + number);
        QVERIFY(stack.becomesEmpty());
        QCOMPARE(stack.events().mid(3), tieredShutdown);
        QCOMPARE(stack.detailOf("web signal"), "TERM");
        QCOMPARE(stack.detailOf("leave up"), QTest::currentDataTag());
    }

    void aSecondCtrlCForces() {
        ScratchStack stack(tieredStack("stubborn"));
        QVERIFY(stack.up(tiers));
        send(stack.engine(), SIGINT);
        QVERIFY(stack.sees("api signal"));
        QTest::qWait(350); // Any sooner, it would be taken for a copy.
        send(stack.engine(), SIGINT);
        QCOMPARE(ScratchStack::exitStatusOf(stack.engine()), 130);
        QCOMPARE(stack.outcome("api"), "killed");
        QVERIFY(stack.becomesEmpty());
    }

    void laterTriggersJoinTheFirst() {
        ScratchStack stack(tieredStack("hold=go"));
        QVERIFY(stack.up(tiers));
        send(stack.engine(), SIGTERM);
        QVERIFY(stack.sees("api signal"));
        for (const int number : {SIGHUP, SIGTERM, SIGINT, SIGINT})
            send(stack.engine(), number);
        QCOMPARE(stack.service("api")["state"].toString(), "stopping");
        stack.write("go");
        QCOMPARE(ScratchStack::exitStatusOf(stack.engine()), 143);
        QCOMPARE(stack.events().mid(3), tieredShutdown);
    }

    void aSignalThatWasIgnoredAtLaunchStaysIgnored() {
        ScratchStack stack("services: {web: {command: <web>}}");
        QProcess &engine = stack.spawn("nohup", {productProgram("lastcall"), "up"}, "up.out");
        QVERIFY(stack.sees("web up"));
        send(engine, SIGHUP);
        QCOMPARE(stack.run({"down"}).status, 0);
        QCOMPARE(stack.report()["trigger"].toString(), "down");
    }

    void aSignalAtAnyMomentOfTheStartLeavesNothing() {
        QRandomGenerator random(3);
        for (int round = 0; round < 30; ++round) {
            ScratchStack stack(tieredStack("linger=1"));
            QProcess &engine = stack.launch({"up"});
            ::usleep(random.bounded(1000U) * static_cast<unsigned>(round * round) / 8);
            send(engine, SIGTERM);
            QCOMPARE(ScratchStack::exitStatusOf(engine), 143);
            QVERIFY(stack.processes().empty());
            // Either nothing at all had begun, or every hook ran.
            QVERIFY(stack.events().isEmpty() || stack.events().count("sweep done") == 1);
            QCOMPARE(stack.run({"recover"}).out, "there is nothing to recover\n");
        }
    }

    void aReaderThatStallsOrLeavesHoldsUpNothing_data() {
        QTest::addColumn<bool>("leaves");
        QTest::newRow("stalls") << false;
        QTest::newRow("leaves") << true;
    }

    void aReaderThatStallsOrLeavesHoldsUpNothing() {
        QFETCH(const bool, leaves);
        ScratchStack stack(tieredStack("flood=40000 flood-bye=40000"));
        const QByteArray pipe = stack.path("pipe").toLocal8Bit();
        QCOMPARE(::mkfifo(pipe, 0600), 0);
        os::Descriptor reader(::open(pipe, O_RDONLY | O_NONBLOCK | O_CLOEXEC));
        QProcess &engine = stack.launch({"up"}, "pipe");
        QVERIFY(stack.sees("api flooded") && stack.sees("web up") && stack.sees("db up"));
        if (leaves)
            reader.reset();
        send(engine, SIGTERM);
        QCOMPARE(ScratchStack::exitStatusOf(engine), 143);
        QVERIFY(stack.report()["clean"].toBool());
        QCOMPARE(stack.run({"logs", "api"}).out.count('\n'), 80000);
    }
};

LASTCALL_TEST(SignalsTest, "signals")

} // namespace lastcall::test

#include "signals_test_posix.moc"
