#include "core/control/stack_client.h"
#include "core/store/report_archive.h"
#include "tests/process/engine/random_stack.h"
#include "tests/support/scratch_stack.h"
#include "tests/support/suite.h"

#include <QTest>

#include <csignal>

namespace lastcall::test {

class SoakTest : public QObject {
    Q_OBJECT

    static int setting(const char *name, int fallback) {
        return qEnvironmentVariableIsSet(name) ? qEnvironmentVariableIntValue(name) : fallback;
    }

    /// A few requests that overlap each other and the shutdown. Says how many.
    static int makeRequests(ScratchStack &stack, control::StackClient &client, const RandomStack &plan,
                            QRandomGenerator &random) {
        client.connectToEngine();
        const int count = random.bounded(1, 6);
        for (int made = 1; made <= count; ++made) {
            const QString service = plan.services().at(random.bounded(plan.services().size()));
            if (random.bounded(2) == 0)
                stack.setFile(plan.yamlWithChanged(service, made));
            const int verb = random.bounded(6);
            if (verb == 0)
                client.stop({service});
            else if (verb == 1)
                client.start({});
            else if (verb < 4)
                client.restart({service});
            else
                client.reload();
            QTest::qWait(1 + random.bounded(60));
        }
        return count;
    }

private slots:
    void randomStacksKeepThePromise() {
        const int first = setting("LASTCALL_SOAK_SEED", 1);
        const int count = setting("LASTCALL_SOAK_STACKS", 30);
        int kills = 0;
        int recoveries = 0;
        int requests = 0;
        qsizetype hooks = 0;
        qsizetype edges = 0;
        for (int seed = first; seed < first + count; ++seed) {
            QRandomGenerator random(static_cast<quint32>(seed));
            const RandomStack plan(random);
            ScratchStack stack(plan.yaml());
            stack.shareHomeWithThisProcess();
            control::StackClient client(stack.file());
            QProcess &engine = stack.launch({"up"});
            const auto pid = static_cast<pid_t>(engine.processId());
            QVERIFY(eventually([&] { return QFile::exists(client.paths().announcement()); }));
            QTest::qSleep(1 + random.bounded(120));
            if (seed % 2 == 0)
                requests += makeRequests(stack, client, plan, random);

            const bool killed = seed % 3 == 0;
            // Half of the kills are the trigger, and half come during the shutdown.
            if (!killed || random.bounded(2) == 0) {
                const int number = std::array{SIGINT, SIGTERM, SIGHUP, SIGQUIT, 0}.at(random.bounded(5U));
                if (number != 0) {
                    ::kill(-pid, number);
                } else {
                    client.connectToEngine();
                    client.down({});
                }
                QTest::qWait(random.bounded(60));
            }
            if (killed)
                engine.kill();
            QVERIFY(ScratchStack::exitStatusOf(engine) >= 0);

            const bool empty = stack.becomesEmpty();
            const QList<store::Report> reports = store::loadReports(client.paths());
            const QString broken = !empty ? "processes are left"
                                   : reports.isEmpty()
                                       ? "there is no report"
                                       : plan.brokenPromise(stack.events(), reports.first(), seed % 2 == 0);
            QVERIFY2(broken.isEmpty(),
                     qPrintable(
                         QString("seed %1: %2\n%3\n%4").arg(seed).arg(broken, stack.events().join(", "), plan.yaml())));
            kills += killed ? 1 : 0;
            recoveries += reports.first().recovered ? 1 : 0;
            hooks += plan.hookCount();
            edges += plan.edgeCount();
        }
        qInfo().nospace() << count << " stacks, " << hooks << " hooks, " << edges << " edges, " << requests
                          << " starts, stops, restarts and reloads; " << kills << " engines killed, " << recoveries
                          << " of them before their shutdown was over";
    }
};

LASTCALL_TEST(SoakTest, "soak")

} // namespace lastcall::test

#include "soak_test_posix.moc"
