#include "core/control/stack_client.h"
#include "tests/process/commands/stalled_log_posix.h"
#include "tests/process/session/mock_desktop_linux.h"
#include "tests/support/scratch_stack.h"
#include "tests/support/screen_linux.h"
#include "tests/support/suite.h"
#include "tests/support/test_processes.h"

#include <QDir>
#include <QJsonArray>
#include <QTest>

#include <algorithm>
#include <csignal>

namespace lastcall::test {

/// Logout and power-off, through the real engine.
class SessionEndTest : public QObject {
    Q_OBJECT

    /// Its shutdown begins and ends only when the test writes the files "drained" and "swept".
    static constexpr auto gatedStack = R"(
shutdown_timeout: 10m
services:
  db:
    command: <db>
  web:
    command: <web linger=50>
    depends_on: [db]
    restart: always
hooks:
  leave:
    command: <leave until=drained>
    timeout: 2m
  sweep:
    command: <sweep until=swept>
    stage: cleanup
    timeout: 2m
)";

    std::unique_ptr<MockDesktop> m_desktop;
    std::unique_ptr<ScratchStack> m_stack;

    void useBuses(const QString &system, const QString &session) {
        m_stack->environment().insert("DBUS_SYSTEM_BUS_ADDRESS", system);
        m_stack->environment().insert("DBUS_SESSION_BUS_ADDRESS", session);
    }

    QJsonObject status() { return m_stack->run({"status", "--json"}).json(); }

    bool protectionIs(const QString &name, bool active, const QString &words = {}) {
        return eventually([&] {
            const QJsonArray all = status()["protections"].toArray();
            return std::ranges::any_of(all, [&](const QJsonValue &one) {
                return one["name"] == name && one["active"] == active && one["detail"].toString().contains(words);
            });
        });
    }

    bool upWith(const QString &protection, const QString &words = {}) {
        return m_stack->up({"db", "web"}) && protectionIs(protection, true, words);
    }

    /// GNOME 43 waits for 90 s, which is enough for the gated stack on a busy machine too.
    bool startPatientGnome() {
        if (!m_desktop->gnome.start())
            return false;
        m_desktop->gnome.steer("StartShell", {"43.9"});
        return true;
    }

    /// A message from a bus resumes a suspended engine, so a test waits for the system bus's last one first.
    bool systemBusHasAnswered() { return protectionIs("logind", false, "is not running"); }

    bool reachesLastStep() {
        m_stack->write("drained");
        return m_stack->sees("sweep up");
    }

    void finishInOrder(const QString &trigger) {
        QVERIFY(reachesLastStep());
        m_stack->write("swept");
        QVERIFY(m_stack->becomesEmpty());
        QCOMPARE(m_stack->events({"signal", "again", "done"}),
                 (QStringList{"leave done", "web signal", "web done", "db signal", "db done", "sweep done"}));
        QCOMPARE(m_stack->detailOf("leave up"), trigger);
        QCOMPARE(m_stack->detailOf("sweep up"), trigger);
        const QJsonObject report = m_stack->report();
        QCOMPARE(report["trigger"].toString(), trigger);
        QVERIFY(report["clean"].toBool());
    }

    void verifyUnprotectedButWorking(const QString &words) {
        QVERIFY(m_stack->up({"db", "web"}));
        for (const char *name : {"logind", "gnome-session", "systemd-scope"})
            QVERIFY2(protectionIs(name, false, words), name);
        m_stack->launch({"down"}, "down.out");
        finishInOrder("down");
    }

    bool allAreIn(const QString &scope) {
        return m_desktop->unitOf(m_stack->pidOf("db up")) == scope &&
               m_desktop->unitOf(m_stack->pidOf("web up")) == scope;
    }

private slots:
    void init() {
        m_desktop = std::make_unique<MockDesktop>();
        QVERIFY(m_desktop->systemBus.isRunning() && m_desktop->sessionBus.isRunning());
        m_stack = std::make_unique<ScratchStack>(gatedStack);
        useBuses(m_desktop->systemBus.address(), m_desktop->sessionBus.address());
    }

    void cleanup() {
        m_stack.reset();
        m_desktop.reset();
    }

    void powerOffWaitsForTheOrderedStop() {
        QVERIFY(m_desktop->startLogind(std::chrono::minutes(5)));
        QVERIFY(upWith("logind"));
        m_desktop->prepareForShutdown(true);
        QVERIFY(reachesLastStep());
        QCOMPARE(m_desktop->locksHeld(), 1);
        finishInOrder("power-off");
        QVERIFY(eventually([&] { return m_desktop->locksHeld() == 0; }));
    }

    void aLogoutIsHeardAfterCtrlZ() {
        QVERIFY(startPatientGnome());
        Screen screen(*m_stack, {"bash", "--norc", "-i"});
        QVERIFY(screen.type("lastcall up\n") && m_stack->sees("db up") && m_stack->sees("web up"));
        QVERIFY(protectionIs("gnome-session", true, "90 s") && systemBusHasAnswered());
        QVERIFY(screen.type("\x1a") && screen.shows("Stopped"));
        m_desktop->gnome.steer("TellClients", {"EndSession"});
        QVERIFY(m_stack->sees("leave up"));
        screen.close();
        finishInOrder("logout");
    }

    void aLogoutResumesASuspendedEngine() {
        QVERIFY(m_desktop->systemd.start());
        QVERIFY(upWith("systemd-scope") && systemBusHasAnswered());
        const qint64 engine = m_stack->engine().processId();
        QCOMPARE(::kill(static_cast<pid_t>(engine), SIGSTOP), 0);
        QVERIFY(eventually([&] { return os::processInfo(engine).value_or(os::ProcessInfo()).suspended; }));
        QVERIFY(m_desktop->systemd.steer("StopScope", {m_desktop->scopes().value(0)}).toBool());
        finishInOrder("logout");
    }

    void aLogoutReplacesAStuckEngine() {
        QVERIFY(m_desktop->systemd.start());
        StalledLog log(*m_stack);
        QVERIFY(upWith("systemd-scope") && log.stall());
        QVERIFY(m_desktop->systemd.steer("StopScope", {m_desktop->scopes().value(0)}).toBool());
        finishInOrder("engine-died");
    }

    void gnomeLogoutWaitsForTheOrderedStop() {
        QVERIFY(startPatientGnome());
        QVERIFY(upWith("gnome-session", "90 s"));
        m_desktop->gnome.steer("TellClients", {"EndSession"});
        QVERIFY(reachesLastStep());
        QCOMPARE(m_desktop->gnomeAnswers(), QStringList());
        finishInOrder("logout");
        QCOMPARE(m_desktop->gnomeAnswers(), QStringList{"yes"});
    }

    void stoppingTheScopeGivesTheOrderedStop() {
        QVERIFY(m_desktop->systemd.start());
        QVERIFY(upWith("systemd-scope"));
        const QString scope = m_desktop->scopes().value(0);
        QVERIFY(allAreIn(scope));
        QVERIFY(m_desktop->systemd.steer("StopScope", {scope}).toBool());
        finishInOrder("logout");
    }

    void losingTheTrayIsALogoutOnlyWhilePlasmaLogsOut_data() {
        QTest::addColumn<bool>("loggingOut");
        QTest::addColumn<bool>("bySignal");
        QTest::addColumn<QString>("trigger");
        QTest::newRow("the compositor goes") << true << false << "logout";
        QTest::newRow("systemd stops the tray") << true << true << "logout";
        QTest::newRow("killed") << false << false << "tray-lost";
        QTest::newRow("asked to end") << false << true << "SIGTERM";
    }

    void losingTheTrayIsALogoutOnlyWhilePlasmaLogsOut() {
        QFETCH(bool, loggingOut);
        QFETCH(bool, bySignal);
        QFETCH(QString, trigger);
        QVERIFY(m_desktop->gnome.start());
        QVERIFY(upWith("gnome-session"));
        if (loggingOut)
            QVERIFY(m_desktop->sessionBus.serve(
                "org.kde.Shutdown", {"-m", "dbusmock", "org.kde.Shutdown", "/Shutdown", "org.kde.Shutdown"}));
        m_stack->shareHomeWithThisProcess();
        std::optional<control::StackClient> tray(m_stack->file());
        tray->connectToEngine();
        QVERIFY(eventually([&] { return tray->isConnected(); }));
        tray->own();
        QVERIFY(eventually([&] { return status()["owned"].toBool(); }));
        // The bus keeps the order, so the engine has heard of Plasma by the time that it answers this.
        m_desktop->gnome.steer("TellClients", {"QueryEndSession"});
        QVERIFY(eventually([&] { return !m_desktop->gnomeAnswers().isEmpty(); }));
        QVERIFY(status()["shutdown"].isNull());

        if (bySignal)
            tray->down({.trigger = "SIGTERM", .force = false, .allowed = {}});
        else
            tray.reset();
        finishInOrder(trigger);
    }

    void aServiceHasItsUnitsTimeAfterSigterm() {
        QVERIFY(m_desktop->systemd.start());
        // The engine asks the manager where it is as soon as it starts, so the manager has to know its pid before that.
        const QString gate = "until [ -e known ]; do sleep 0.05; done; exec \"$0\" up";
        QProcess &engine = m_stack->spawn("/bin/sh", {"-c", gate, productProgram("lastcall")}, "up.out");
        MockDesktop::runAsService(m_desktop->systemd, engine.processId());
        m_stack->write("known");
        QVERIFY(m_stack->sees("db up") && m_stack->sees("web up"));
        QVERIFY(protectionIs("systemd-scope", true, "up to 25 s"));
        engine.terminate();
        finishInOrder("SIGTERM");
        QCOMPARE(m_stack->report()["deadline_ms"].toInteger(), 24'000);
    }

    void inAScopeAPowerOffWaitsBeyondLogindsDelay() {
        QVERIFY(m_desktop->startLogind(std::chrono::milliseconds(1)) && m_desktop->systemd.start());
        QVERIFY(upWith("logind") && protectionIs("systemd-scope", true));
        m_desktop->prepareForShutdown(true);
        finishInOrder("power-off");
        QCOMPARE(m_stack->report()["deadline_ms"].toInteger(), 600'000);
    }

    void aCancelledLogoutStopsNothing() {
        QVERIFY(m_desktop->gnome.start());
        QVERIFY(upWith("gnome-session"));
        for (const char *name : {"QueryEndSession", "CancelEndSession", "QueryEndSession"})
            m_desktop->gnome.steer("TellClients", {name});
        QVERIFY(eventually([&] { return m_desktop->gnomeAnswers() == QStringList{"yes", "yes"}; }));
        QVERIFY(status()["shutdown"].isNull());
        m_stack->launch({"down"}, "down.out");
        finishInOrder("down");
    }

    void aLogoutJoinsAShutdownThatHasBegun() {
        QVERIFY(startPatientGnome());
        QVERIFY(upWith("gnome-session", "90 s"));
        m_stack->launch({"down"}, "down.out");
        QVERIFY(reachesLastStep());
        const auto deadline = [&] { return status()["shutdown"].toObject()["deadline_ms"].toInteger(); };
        const qint64 unhurried = deadline();
        m_desktop->gnome.steer("TellClients", {"EndSession"});
        QVERIFY(eventually([&] { return deadline() < unhurried; }));
        m_stack->write("swept");
        QVERIFY(m_stack->becomesEmpty());
        QCOMPARE(m_stack->report()["trigger"].toString(), "down");
        QCOMPARE(m_desktop->gnomeAnswers(), QStringList{"yes"});
    }

    void withNoBusThereIsNoProtectionAndNoBusThread() {
        useBuses("unix:path=" + m_stack->path("absent"), {});
        QVERIFY(m_stack->up());
        const QString tasks = QString("/proc/%1/task/").arg(m_stack->engine().processId());
        for (const QString &task : QDir(tasks).entryList(QDir::Dirs | QDir::NoDotAndDotDot))
            QVERIFY(!m_stack->read(tasks + task + "/comm").startsWith("QDBus"));
        for (const char *name : {"logind", "gnome-session", "systemd-scope"})
            QVERIFY2(protectionIs(name, false, "There is no"), name);
    }

    void refusalsAreShownAndHarmless() {
        QVERIFY(m_desktop->startLogind() && m_desktop->gnome.start() && m_desktop->systemd.start());
        m_desktop->logind.refuse("Inhibit", "ssss");
        m_desktop->gnome.refuse("RegisterClient", "ss");
        m_desktop->systemd.refuse("StartTransientUnit", "ssa(sv)a(sa(sv))");
        verifyUnprotectedButWorking("Not allowed here.");
    }

    void hungBusesHoldUpNeitherStartNorExit() {
        const HungBus mute(HungBus::From::Start);
        const HungBus greeting(HungBus::From::Greeting);
        useBuses(mute.address(), greeting.address());
        verifyUnprotectedButWorking("has not answered");
    }

    void servicesInheritNoLock() {
        QVERIFY(m_desktop->startLogind());
        m_stack->setFile("services:\n  db:\n    command: <db>\n    autostart: false\n  web:\n    command: <web>\n");
        QVERIFY(m_stack->up({"web"}));
        QVERIFY(protectionIs("logind", true));
        QCOMPARE(m_stack->run({"start", "db"}).status, 0);
        QVERIFY(m_stack->sees("db up"));

        // All else is frozen with its descriptors open, and cannot start a successor.
        std::ranges::for_each(m_stack->processes(), suspend);
        QCOMPARE(m_desktop->locksHeld(), 1);
        m_stack->engine().kill();
        QVERIFY(eventually([&] { return m_desktop->locksHeld() == 0; }));
    }

    void servicesThatStartedBeforeTheScopeAreBroughtIn() {
        QVERIFY(m_desktop->systemd.start());
        m_desktop->systemd.steer("HoldJobs");
        QVERIFY(m_stack->up({"db", "web"}));
        QVERIFY(eventually([&] { return !m_desktop->scopes().isEmpty(); }));
        QVERIFY(protectionIs("systemd-scope", false, "has not answered"));
        m_desktop->systemd.steer("FinishJobs", {"done"});
        QVERIFY(protectionIs("systemd-scope", true));
        QVERIFY(allAreIn(m_desktop->scopes().value(0)));
    }

    void aKilledEnginesSuccessorIsProtectedToo() {
        QVERIFY(m_desktop->startLogind() && m_desktop->gnome.start() && m_desktop->systemd.start());
        QVERIFY(upWith("systemd-scope"));
        QVERIFY(allAreIn(m_desktop->scopes().value(0)));
        m_desktop->systemd.steer("ExpectOrphansIn", {m_desktop->scopes().value(0)});
        m_stack->engine().kill();
        QVERIFY(m_stack->sees("leave up"));

        for (const char *name : {"logind", "gnome-session", "systemd-scope"})
            QVERIFY2(protectionIs(name, true), name);
        QCOMPARE(m_desktop->locksHeld(), 1);
        const QString scope = m_desktop->unitOf(status()["pid"].toInteger());
        QCOMPARE(m_desktop->scopes().indexOf(scope), 1);
        QVERIFY(allAreIn(scope));
        QVERIFY(m_desktop->systemd.steer("StopScope", {scope}).toBool());
        finishInOrder("engine-died");
    }

    void aStuckServiceCannotUseUpTheSystemsTime() {
        m_stack->setFile(R"(
services:
  db:
    command: <db>
  web:
    command: <web stubborn>
    depends_on: [db]
    stop: {timeout: 30s}
)");
        QVERIFY(m_desktop->startLogind(std::chrono::seconds(5)));
        QVERIFY(upWith("logind"));
        m_desktop->prepareForShutdown(true);
        QVERIFY(m_stack->becomesEmpty());
        QCOMPARE(m_stack->events({"signal", "done"}), (QStringList{"web signal", "db signal", "db done"}));
        QCOMPARE(m_stack->outcome("web"), "timed_out");
        QCOMPARE(m_stack->outcome("db"), "done");
        const qint64 deadline = m_stack->report()["deadline_ms"].toInteger();
        QVERIFY2(deadline > 0 && deadline <= 4500, qPrintable(QString::number(deadline)));
    }

    void aServiceThatDiesAsTheSessionEndsIsNotRestarted() {
        QVERIFY(m_desktop->startLogind(std::chrono::minutes(5)));
        QVERIFY(upWith("logind"));
        m_desktop->prepareForShutdown(true);
        QVERIFY(m_stack->sees("leave up"));
        const auto web = static_cast<pid_t>(m_stack->pidOf("web up"));
        QVERIFY(web > 0);
        QCOMPARE(::kill(web, SIGKILL), 0);
        QVERIFY(eventually([&] { return m_stack->service("web")["pid"].toInteger() == 0; }));
        QVERIFY(m_stack->service("web")["state"] != "backing_off");
        QVERIFY(reachesLastStep());
        m_stack->write("swept");
        QVERIFY(m_stack->becomesEmpty());
        QCOMPARE(m_stack->events().count("web up"), 1);
        QCOMPARE(m_stack->outcome("db"), "done");
    }
};

LASTCALL_TEST(SessionEndTest, "session_end")

} // namespace lastcall::test

#include "session_end_test_linux.moc"
