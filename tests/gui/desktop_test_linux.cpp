#include "tests/gui/private_display_linux.h"
#include "tests/support/suite.h"

#include <QTest>

#include <csignal>

namespace lastcall::test {

class DesktopTest : public QObject {
    Q_OBJECT

    static void send(const QProcess &process, int signal) { ::kill(static_cast<pid_t>(process.processId()), signal); }

    /// With a tray and no window, and the stack up.
    static QProcess *startHidden(PrivateDisplay &desk) {
        desk.startPanel();
        QProcess &app = desk.startApp({"--background", desk.file()});
        const bool up =
            desk.sees("db up") && desk.sees("web up") && eventually([&] { return desk.icon(app).isValid(); });
        return up ? &app : nullptr;
    }

    static bool openMenu(PrivateDisplay &desk, const QProcess &app) {
        desk.click(desk.icon(app).center(), Qt::RightButton);
        return eventually([&] { return desk.menu(app).isValid(); });
    }

private slots:
    void clicksInTheRealTrayMenuRestartAServiceAndQuit() {
        PrivateDisplay desk(heldPair());
        QProcess *app = startHidden(desk);
        QVERIFY(app);
        QVERIFY(desk.reaches("web", "running"));
        desk.write("go");
        QVERIFY(openMenu(desk, *app));
        // Up from Quit to the last service, into its menu, and down from Stop.
        desk.xdotool({"key", "Up", "Up", "Up", "Up", "Up", "Right", "Down", "Return"});
        QVERIFY(desk.sees("web up", 2));
        QVERIFY(QFile::remove(desk.path("go")));

        QVERIFY(openMenu(desk, *app));
        const QRect menu = desk.menu(*app);
        desk.click({menu.center().x(), menu.bottom() - 12}, Qt::LeftButton);
        QVERIFY(desk.sees("web signal", 2));
        QVERIFY(desk.showsWindow(*app));
        QVERIFY(!desk.events().contains("db signal"));
        desk.write("go");
        QCOMPARE(desk.exitStatusOf(*app), 0);
        QCOMPARE(desk.events({"done"}), QStringList({"web done", "web done", "db done"}));
        QCOMPARE(desk.report()["trigger"].toString(), "quit");
    }

    void withNoTrayAWindowOpensASecondLaunchRaisesItAndALateTrayGetsTheIcon() {
        PrivateDisplay desk(heldPair());
        const QProcess &app = desk.startApp({"--background"});
        QVERIFY(desk.showsWindow(app));
        QVERIFY(eventually([&] {
            desk.xdotool({"getactivewindow", "windowminimize"});
            return !desk.mainWindow(app).isValid();
        }));
        QCOMPARE(desk.exitStatusOf(desk.startApp({"lastcall.yaml"})), 0);
        QVERIFY(desk.showsWindow(app));
        QVERIFY(desk.sees("web up"));

        QProcess &panel = desk.startPanel();
        QVERIFY(eventually([&] { return desk.icon(app).isValid(); }));
        QVERIFY(desk.closeWindow(app));
        QVERIFY(desk.showsWindow(app, false));
        desk.click(desk.icon(app).center(), Qt::LeftButton);
        QVERIFY(desk.closeWindow(app));
        QVERIFY(desk.showsWindow(app, false));
        panel.kill();
        QVERIFY(desk.showsWindow(app));
        QVERIFY(desk.events({"signal"}).isEmpty());
    }

    void withNoTrayClosingTheWindowQuits() {
        PrivateDisplay desk(heldPair());
        desk.write("go");
        QProcess &app = desk.startApp({desk.file()});
        QVERIFY(desk.sees("db up") && desk.sees("web up"));
        QVERIFY(desk.closeWindow(app));
        QCOMPARE(desk.exitStatusOf(app), 0);
        QVERIFY(desk.stoppedInOrder());
    }

    void aScriptQuitsTheHiddenAppAndLearnsHowItWent_data() {
        QTest::addColumn<bool>("forced");
        QTest::newRow("clean") << false;
        QTest::newRow("forced") << true;
    }

    void aScriptQuitsTheHiddenAppAndLearnsHowItWent() {
        QFETCH(const bool, forced);
        PrivateDisplay desk(heldPair());
        QProcess *app = startHidden(desk);
        QVERIFY(app);
        desk.environment().remove("DISPLAY");
        QProcess &script = desk.startApp({"--quit"});
        QVERIFY(desk.sees("web signal"));
        QCOMPARE(script.state(), QProcess::Running);
        if (forced)
            desk.run({"down", "--force"});
        desk.write("go");
        QCOMPARE(desk.exitStatusOf(script), forced ? 1 : 0);
        QCOMPARE(desk.exitStatusOf(*app), 0);
        QVERIFY(forced || desk.stoppedInOrder());
        QCOMPARE(desk.exitStatusOf(desk.startApp({"--quit"})), 0);
        QCOMPARE(desk.exitStatusOf(desk.startApp({"--qiut"})), 2);
    }

    void aSignalQuitsWithProgressOnScreen_data() {
        QTest::addColumn<int>("signal");
        QTest::newRow("SIGTERM") << SIGTERM;
        QTest::newRow("SIGINT") << SIGINT;
    }

    void aSignalQuitsWithProgressOnScreen() {
        QFETCH(const int, signal);
        PrivateDisplay desk(heldPair());
        QProcess *app = startHidden(desk);
        QVERIFY(app);
        send(*app, signal);
        QVERIFY(desk.showsWindow(*app));
        desk.write("go");
        QCOMPARE(desk.exitStatusOf(*app), 128 + signal);
        QCOMPARE(app->exitStatus(), QProcess::NormalExit);
        QVERIFY(desk.stoppedInOrder());
        QCOMPARE(desk.report()["trigger"].toString(), QTest::currentDataTag());
    }

    void itsStacksStopInOrderWhenTheAppIsLost_data() {
        QTest::addColumn<bool>("display");
        QTest::newRow("killed") << false;
        QTest::newRow("display gone") << true;
    }

    void itsStacksStopInOrderWhenTheAppIsLost() {
        QFETCH(const bool, display);
        PrivateDisplay desk(heldPair());
        desk.write("go");
        const QProcess *app = startHidden(desk);
        QVERIFY(app);
        send(display ? desk.server() : *app, display ? SIGTERM : SIGKILL);
        QVERIFY(desk.stoppedInOrder());
        QVERIFY(eventually([&] { return desk.report()["trigger"] == "tray-lost"; }));
    }

    void aCheckpointStopsNothingAndTheEndOfTheSessionStopsAll() {
        PrivateDisplay desk(heldPair());
        desk.write("go");
        desk.write("tell", "echo \"$SESSION_MANAGER\" >" + desk.path("manager").toUtf8() + '\n');
        desk.write("../.xsmstartup", "sh " + desk.path("tell").toUtf8() + '\n');
        desk.environment().insert("ICEAUTHORITY", desk.path("ice"));
        const QProcess &manager = desk.spawn("xsm", {}, "xsm.out");
        QVERIFY(eventually([&] { return desk.read("manager").endsWith('\n'); }));
        desk.environment().insert("SESSION_MANAGER",
                                  QString::fromUtf8(desk.read("manager")).section(',', 0, 0).trimmed());
        QProcess &app = desk.startApp({desk.file()});
        QVERIFY(desk.sees("db up") && desk.sees("web up"));
        QVERIFY(desk.showsWindow(app));

        send(manager, SIGUSR1);
        QVERIFY(eventually([&] { return !desk.read("../.XSM-Default").isEmpty(); }));
        QVERIFY2(!desk.read("../.XSM-Default").contains("lastcall-tray"), "the session would start a second app");
        QCOMPARE(desk.exitStatusOf(desk.startApp()), 0);
        QVERIFY(eventually([&] { return desk.service("web")["state"] == "running"; }));

        send(manager, SIGTERM);
        QCOMPARE(desk.exitStatusOf(app), 0);
        QVERIFY(desk.stoppedInOrder());
        QCOMPARE(desk.report()["trigger"].toString(), "logout");
        QVERIFY(desk.report()["deadline_ms"].toInt(INT_MAX) <= 5000);
    }
};

LASTCALL_TEST(DesktopTest, "desktop")

} // namespace lastcall::test

#include "desktop_test_linux.moc"
