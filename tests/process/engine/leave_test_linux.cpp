#include "tests/process/engine/lost_processes_linux.h"
#include "tests/support/suite.h"
#include "tests/support/test_processes.h"

#include <QFile>
#include <QJsonArray>
#include <QScopeGuard>
#include <QTest>

namespace lastcall::test {

/// tmux and ssh-agent are the real programs. The browser is a stand-in: a script with a browser's name.
class LeaveTest : public QObject {
    Q_OBJECT

    /// It has a child, as a browser has. On request it writes more than a pipe or a terminal holds.
    static constexpr auto standInBrowser = "#!/bin/sh\n"
                                           "sleep 600 & echo $! > tab.new; mv tab.new tab.pid\n"
                                           "echo $$ > browser.new; mv browser.new browser.pid\n"
                                           "until [ -e talk ]; do sleep 0.05; done\n"
                                           "head -c 2000000 /dev/zero && : > talked\n"
                                           "wait\n";

    static QString serviceWithBrowser(ScratchStack &stack, const QString &opening, const QString &keys,
                                      const QString &options = {}) {
        stack.writeProgram("firefox", standInBrowser);
        return "services:\n  rest: {command: <rest>}\n  web:\n    command: |\n      [ -e browser.pid ] || { " +
               opening + " & }\n      <<web " + options + ">>; true\n    " + keys + '\n';
    }

    static os::ProcessId processIn(const ScratchStack &stack, const QString &file) {
        const bool written = eventually([&] { return stack.read(file).endsWith('\n'); });
        return written ? os::identify(stack.read(file).trimmed().toLongLong()) : os::ProcessId();
    }

    static QStringList namesLeftBy(ScratchStack &stack, const QString &service) {
        QStringList names;
        for (const auto program : stack.step(service)["left"].toArray())
            names.append(program.toObject()["name"].toString());
        names.sort();
        return names;
    }

    static void endsInThisWay(ScratchStack &stack, const QString &way) {
        if (way == "engine dies") {
            stack.engine().kill();
            QVERIFY(eventually([&] { return stack.report()["finished"].toBool(); }));
            return;
        }
        if (way == "keeper dies")
            killKeeperOf(stack, "web");
        if (way == "all die")
            killAllOfOurs(stack);
        if (way == "restart" || way == "kill") {
            QCOMPARE(stack.run(way == "kill" ? QStringList{"stop", "--force", "web"} : QStringList{way, "web"}).status,
                     0);
            // The loss of a keeper makes the engine look for orphans, at once and when it exits.
            killKeeperOf(stack, "rest");
        }
        stack.run(way == "force" ? QStringList{"down", "--force"} : QStringList{"down"});
        QVERIFY(ScratchStack::exitStatusOf(stack.engine()) >= 0);
    }

    static void addEveryWay() {
        QTest::addColumn<QString>("terminal");
        QTest::addColumn<QString>("way");
        for (const char *terminal : {"false", "true"})
            for (const char *way :
                 {"down", "restart", "kill", "force", "engine dies", "keeper dies", "all die", "no subreaper"})
                QTest::addRow("%s, terminal: %s", way, terminal) << terminal << way;
    }

    static bool upFor(ScratchStack &stack, const QString &way) {
        if (way == "no subreaper")
            stack.environment().insert("LASTCALL_NO_SUBREAPER", "1");
        return stack.up({"web", "rest"});
    }

private slots:
    void aBrowserInTheServicesOwnGroupSurvivesAndCanStillWrite_data() { addEveryWay(); }

    void aBrowserInTheServicesOwnGroupSurvivesAndCanStillWrite() {
        QFETCH(QString, terminal);
        QFETCH(QString, way);
        ScratchStack stack;
        stack.setFile(serviceWithBrowser(stack, "./firefox http://localhost/",
                                         "terminal: " + terminal + "\n    stop: {timeout: 5m}"));
        QVERIFY(upFor(stack, way));
        const os::ProcessId browser = processIn(stack, "browser.pid");
        const os::ProcessId tab = processIn(stack, "tab.pid");
        const os::ProcessId web = os::identify(stack.pidOf("web up"));
        endsInThisWay(stack, way);
        QVERIFY(!os::isAlive(web));
        if (way == "restart" || way == "kill")
            QVERIFY(stack.read("up.out").contains("web left firefox (pid " + QByteArray::number(browser.pid)));
        else
            QCOMPARE(namesLeftBy(stack, "web"), QStringList{"firefox"});
        if (way != "kill" && way != "force")
            QVERIFY(stack.events().contains("web done"));

        stack.write("talk");
        QVERIFY(eventually([&] { return QFile::exists(stack.path("talked")) || !os::isAlive(browser); }));
        QVERIFY(os::isAlive(browser) && os::isAlive(tab));
        // Nothing of Lastcall outlasts it.
        killOutright(tab);
        QVERIFY(stack.becomesEmpty());
    }

    void listedProgramsSurviveWithTheirDescendants_data() { addEveryWay(); }

    void listedProgramsSurviveWithTheirDescendants() {
        QFETCH(QString, terminal);
        QFETCH(QString, way);
        ScratchStack stack("services:\n  rest: {command: <rest>}\n  web:\n    command: |\n"
                           "      if [ ! -e agent.pid ]; then\n"
                           "        eval $(ssh-agent -s -a agent.socket); echo $SSH_AGENT_PID > agent.pid\n"
                           "        tmux -f /dev/null -S tmux.socket new -d 'echo $$ > pane.pid; exec sleep 600'\n"
                           "        setsid -f sh -c 'echo $$ > other.pid; exec sleep 600'\n"
                           "      fi\n"
                           "      <<web>>\n"
                           "    stop: {leave: [ssh-agent, tmux], timeout: 5m}\n    terminal: " +
                           terminal);
        QVERIFY(upFor(stack, way));
        const os::ProcessId agent = processIn(stack, "agent.pid");
        const auto endAgent = qScopeGuard([&] { killOutright(agent); });
        const os::ProcessId pane = processIn(stack, "pane.pid");
        const os::ProcessId other = processIn(stack, "other.pid");
        endsInThisWay(stack, way);
        QVERIFY(os::isAlive(agent) && os::isAlive(pane));
        QVERIFY(!os::isAlive(other));
        QCOMPARE(stack.run("tmux", {"-S", "tmux.socket", "has-session"}).status, 0);
        // A keeper that adopts finds a daemon by its environment, which ssh-agent lets only root read.
        if (way != "restart" && way != "kill")
            QVERIFY(namesLeftBy(stack, "web").contains("tmux"));
        if (way == "down")
            QVERIFY(stack.run({"report"}).out.contains("ssh-agent (pid " + QByteArray::number(agent.pid)));
    }

    void theStopsTimeoutKillsOnlyTheService() {
        ScratchStack stack;
        stack.setFile(serviceWithBrowser(stack, "./firefox", "stop: {timeout: 100ms}", "stubborn"));
        QVERIFY(stack.up({"web"}));
        const os::ProcessId browser = processIn(stack, "browser.pid");
        stack.run({"down"});
        QCOMPARE(stack.outcome("web"), "timed_out");
        QVERIFY(os::isAlive(browser) && !os::isAlive(os::identify(stack.pidOf("web up"))));
    }

    void aServiceThatEndsByItselfDoesNotWaitForItsBrowser() {
        ScratchStack stack;
        stack.setFile(serviceWithBrowser(stack, "setsid ./firefox", "stop: {timeout: 1h}", "until=browser.pid"));
        QVERIFY(stack.up({"web"}));
        QVERIFY(stack.reaches("web", "finished"));
        QVERIFY(os::isAlive(processIn(stack, "browser.pid")));
    }

    void whatIsNotLeft_data() {
        QTest::addColumn<QString>("opening");
        QTest::newRow("a headless browser") << "./firefox --headless";
        QTest::newRow("an automated browser") << "setsid ./firefox --marionette";
        QTest::newRow("a listed program in the service's session") << "sh ./firefox";
    }

    void whatIsNotLeft() {
        QFETCH(QString, opening);
        ScratchStack stack;
        stack.setFile(serviceWithBrowser(stack, opening, opening.startsWith("sh") ? "stop: {leave: [sh]}" : ""));
        QVERIFY(stack.up({"web"}));
        QVERIFY(os::isAlive(processIn(stack, "browser.pid")));
        QCOMPARE(stack.run({"down"}).status, 0);
        QVERIFY(stack.becomesEmpty());
        QVERIFY(!stack.step("web").contains("left"));
    }

    void aBrowserThatIsTheServiceIsStopped() {
        ScratchStack stack;
        serviceWithBrowser(stack, {}, {});
        stack.setFile("services: {kiosk: {command: 'MODE=kiosk ./firefox; true'}}");
        QVERIFY(stack.up());
        QVERIFY(os::isAlive(processIn(stack, "browser.pid")));
        QCOMPARE(stack.run({"down"}).status, 0);
        QVERIFY(stack.becomesEmpty());
    }

    void aReloadChangesTheListWithoutARestart() {
        const QString service = "services:\n  web:\n    command: |\n"
                                "      setsid -f sh -c 'echo $$ > agent.pid; exec sleep 600'; <<web>>\n";
        ScratchStack stack(service);
        QVERIFY(stack.up({"web"}));
        const os::ProcessId agent = processIn(stack, "agent.pid");
        QVERIFY(eventually([&] { return stack.read(QString("/proc/%1/comm").arg(agent.pid)) == "sleep\n"; }));
        stack.setFile(service + "    stop: {leave: [sleep]}\n");
        QCOMPARE(stack.run({"reload"}).status, 0);
        QCOMPARE(stack.run({"down"}).status, 0);
        QCOMPARE(stack.events().count("web up"), 1);
        QVERIFY(os::isAlive(agent));
    }
};

LASTCALL_TEST(LeaveTest, "leave")

} // namespace lastcall::test

#include "leave_test_linux.moc"
