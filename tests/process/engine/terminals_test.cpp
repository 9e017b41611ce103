#include "core/control/terminal_client.h"
#include "tests/process/engine/stacks.h"
#include "tests/support/scratch_stack.h"
#include "tests/support/suite.h"
#include "tests/support/test_processes.h"

#include <QTest>

namespace lastcall::test {

/// What holds for terminals on every platform.
class TerminalsTest : public QObject {
    Q_OBJECT

private slots:
    void servicesWithTerminalsStopInOrder() {
        ScratchStack stack("terminal: true\n" + tieredStack("bye=saving"));
        QVERIFY(stack.up(tiers));
        QVERIFY(stack.service("api")["terminal"].toBool());
        QCOMPARE(stack.run({"down"}).status, 0);
        QCOMPARE(stack.events().mid(tiers.size()), tieredShutdown);
        QVERIFY2(stack.run({"logs", "api"}).out.contains("saving"), stack.run({"logs", "api"}).out);
        QVERIFY(stack.becomesEmpty());
    }

    void aScriptGetsPipes() {
        ScratchStack stack("services: {web: {command: <web>}}");
        QVERIFY(stack.up({"web"}));
        QCOMPARE(stack.service("web")["terminal"], QJsonValue(false));
    }

    void theLogIsCompleteWithNobodyWatching() {
        ScratchStack stack("services: {job: {command: <job flood=3000 run=0>, terminal: true}}");
        QCOMPARE(stack.run({"up"}).status, 0);
        QCOMPARE(stack.run({"logs", "job", "-n", "10000"}).out.count('\n'), 3000);
    }

    void aViewerSeesTheScreenAndItsKeysReachTheService() {
        ScratchStack stack("services: {web: {command: <web say=hello ask>, terminal: true}, rest: {command: <rest>}}");
        QVERIFY(stack.up({"web"}));
        stack.shareHomeWithThisProcess();
        control::StackClient client(stack.file());
        client.connectToEngine();
        control::TerminalClient viewer(client, "web", {80, 24});
        QByteArray seen;
        connect(&viewer, &control::TerminalClient::output, this, [&](const QByteArray &bytes) { seen += bytes; });
        QVERIFY(eventually([&] { return seen.contains("hello"); }));
        viewer.type("yes\r");
        QVERIFY(stack.sees("web heard"));
        QCOMPARE(stack.detailOf("web heard"), "yes");

        if (underWine())
            QSKIP("Wine's terminal takes Ctrl+C for the end of its input");
        viewer.type("\x03");
        QVERIFY(stack.sees("web done"));
        QVERIFY(eventually([&] { return !viewer.isAttached(); }));
        QCOMPARE(stack.service("rest")["state"].toString(), "running");
    }

    void aLogProbeOnASilentServiceSuggestsATerminal() {
        ScratchStack stack("services: {web: {command: <web>, ready: {log: listening, timeout: 50ms}}}");
        QVERIFY(stack.run({"up"}).text().contains("terminal: true"));
    }
};

LASTCALL_TEST(TerminalsTest, "terminals")

} // namespace lastcall::test

#include "terminals_test.moc"
