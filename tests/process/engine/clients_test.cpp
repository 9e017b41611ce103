#include "core/control/engine_launch.h"
#include "core/control/protocol.h"
#include "tests/process/engine/stacks.h"
#include "tests/support/scratch_stack.h"
#include "tests/support/suite.h"

#include <QJsonDocument>
#include <QLocalSocket>
#include <QSignalSpy>
#include <QTest>

namespace lastcall::test {

class ClientsTest : public QObject {
    Q_OBJECT

    static bool connectTo(QLocalSocket &socket, const ScratchStack &stack) {
        stack.shareHomeWithThisProcess();
        socket.connectToServer(store::StackPaths(stack.file()).controlSocket());
        return socket.waitForConnected();
    }

    static QJsonObject exchange(QLocalSocket &socket, const QByteArray &line) {
        socket.write(line + '\n');
        return eventually([&] { return socket.canReadLine(); }) ? QJsonDocument::fromJson(socket.readLine()).object()
                                                                : QJsonObject();
    }

    static control::Reply launchOwned(control::StackClient &client, ScratchStack &stack) {
        qputenv("LASTCALL_ENGINE", productProgram("lastcall").toLocal8Bit());
        config::Variables variables;
        for (const QString &name : stack.environment().keys())
            variables.insert(name, stack.environment().value(name));
        const auto answer = std::make_shared<std::optional<control::Reply>>();
        control::launchOwnedEngine(client, variables, [answer](const control::Reply &reply) { *answer = reply; });
        return eventually([&] { return answer->has_value(); }) ? **answer
                                                               : control::Reply{control::Reply::Code::Failed};
    }

private slots:
    void rubbishIsRefusedAndTheConnectionStillWorks() {
        ScratchStack stack(tieredStack());
        QVERIFY(stack.up(tiers));
        QLocalSocket socket;
        QVERIFY(connectTo(socket, stack));
        for (const QByteArray &line :
             {QByteArray("\xff\0\x01", 3), QByteArray("[]"), QByteArray(5000, '['),
              QByteArray("{\"version\":2,\"request\":\"down\"}"), QByteArray("{\"version\":1,\"request\":\"explode\"}"),
              QByteArray("{\"version\":1,\"request\":\"stop\",\"services\":\"web\"}")})
            QCOMPARE(exchange(socket, line)["error"].toString(), "invalid");
        const QJsonObject reply = exchange(socket, "{\"version\":1,\"id\":9,\"request\":\"status\"}");
        QCOMPARE(reply["id"].toInt(), 9);
        QCOMPARE(reply["snapshot"]["services"][2]["state"].toString(), "running");

        socket.write(QByteArray(2 * control::longestRequest, 'x'));
        QVERIFY(eventually([&] { return socket.state() == QLocalSocket::UnconnectedState; }));
        QCOMPARE(stack.run({"down"}).status, 0);
    }

    void clientsThatStallOrVanishHoldNothingUp() {
        ScratchStack stack(tieredStack());
        QVERIFY(stack.up(tiers));
        QLocalSocket deaf;
        deaf.setReadBufferSize(1);
        QVERIFY(connectTo(deaf, stack));
        deaf.write(control::encodeLine(toJson(control::Request{.verb = control::Verb::Watch})).repeated(1000));
        QLocalSocket halfway;
        QVERIFY(connectTo(halfway, stack));
        halfway.write("{\"version\":1,");
        QLocalSocket gone;
        QVERIFY(connectTo(gone, stack));
        gone.write(control::encodeLine(toJson(control::Request{.verb = control::Verb::Stop, .services = {"web"}})));
        QVERIFY(stack.sees("web signal"));
        gone.abort();
        QCOMPARE(stack.run({"down"}).status, 0);
        QVERIFY(stack.becomesEmpty());
    }

    void aWatcherSeesTheShutdownAndCanSkipAStep() {
        ScratchStack stack(tieredStack("stubborn bye=almost"));
        QVERIFY(stack.up(tiers));
        stack.shareHomeWithThisProcess();
        control::StackClient client(stack.file());
        const QSignalSpy finished(&client, &control::StackClient::shutdownFinished);
        client.connectToEngine();
        client.down({.trigger = "quit"});
        const auto &shutdown = client.snapshot().shutdown;
        QVERIFY(eventually([&] { return shutdown && shutdown->steps[2].status == "almost"; }));
        QCOMPARE(shutdown->steps[2].state, hooks::StepState::Running);
        client.skip("dump");
        client.skip("api");
        QVERIFY(eventually([&] { return finished.size() == 1; }));
        QCOMPARE(shutdown->trigger, "quit");
        QCOMPARE(shutdown->steps[2].outcome, Outcome::Skipped);
        QCOMPARE(stack.outcome("dump"), "skipped");
        QCOMPARE(stack.events({"done"}), QStringList({"leave done", "web done", "db done", "sweep done"}));
    }

    void aWatcherThatWritesToAnEngineThatHasGoneStillGetsTheReport() {
        ScratchStack stack("services: {web: <web>}");
        QVERIFY(stack.up({"web"}));
        stack.shareHomeWithThisProcess();
        control::StackClient client(stack.file());
        const QSignalSpy finished(&client, &control::StackClient::shutdownFinished);
        client.connectToEngine();
        QVERIFY(eventually([&] { return client.isConnected(); }));
        // No event loop runs meanwhile, so all that the engine has said is still unread at the write.
        QVERIFY(stack.launch({"down"}, "down.out").waitForFinished(60'000));
        client.stop({"web"});
        QVERIFY(eventually([&] { return !client.isConnected(); }));
        QCOMPARE(finished.size(), 1);
        QCOMPARE(client.snapshot().shutdown->steps.value(0).outcome, Outcome::Done);
    }

    void aWatcherLearnsHowASuccessorThatItNeverReachedHasFinished() {
        ScratchStack stack("services: {web: {command: <web hold=go>, stop: {timeout: 2m}}}");
        QVERIFY(stack.up({"web"}));
        stack.shareHomeWithThisProcess();
        control::StackClient client(stack.file());
        const QSignalSpy finished(&client, &control::StackClient::shutdownFinished);
        client.connectToEngine();
        client.down({});
        QVERIFY(stack.sees("web signal") && eventually([&] { return client.snapshot().shutdown.has_value(); }));
        stack.engine().kill();
        QVERIFY(eventually([&] { return !client.isConnected(); }));
        QCOMPARE(finished.size(), 0);
        stack.write("go");
        QVERIFY(stack.becomesEmpty());
        client.connectToEngine();
        QVERIFY(eventually([&] { return finished.size() == 1; }));
        QVERIFY(client.snapshot().shutdown->recovered);
    }

    void losingTheOwnerIsATrigger() {
        ScratchStack stack(tieredStack());
        stack.shareHomeWithThisProcess();
        std::optional<control::StackClient> owner(stack.file());
        QVERIFY(launchOwned(*owner, stack).ok());
        QVERIFY(owner->snapshot().owned);
        QCOMPARE(store::announcedStacks(), QStringList{owner->paths().file()});
        QCOMPARE(stack.events(), QStringList());
        owner->start({});
        QVERIFY(stack.sees("web up") && stack.sees("api up") && stack.sees("db up"));
        {
            control::StackClient visitor(stack.file());
            QVERIFY(launchOwned(visitor, stack).ok());
        }
        QVERIFY(stack.run({"status", "--json"}).json()["shutdown"].isNull());
        owner.reset();
        QVERIFY(stack.becomesEmpty());
        QCOMPARE(stack.events().mid(3), tieredShutdown);
        QCOMPARE(stack.report()["trigger"].toString(), "tray-lost");
        QCOMPARE(store::announcedStacks(), QStringList());
    }
};

LASTCALL_TEST(ClientsTest, "clients")

} // namespace lastcall::test

#include "clients_test.moc"
