#include "tests/process/library/child_process.h"
#include "tests/process/session/mock_desktop_linux.h"
#include "tests/support/suite.h"

#include <QTest>

namespace lastcall::test {

class QtSessionTest : public QObject {
    Q_OBJECT

    static std::function<void(QProcess &)> on(const MockDesktop &desktop) {
        return [&desktop](QProcess &process) {
            QProcessEnvironment environment = process.processEnvironment();
            environment.insert("DBUS_SYSTEM_BUS_ADDRESS", desktop.systemBus.address());
            environment.insert("DBUS_SESSION_BUS_ADDRESS", desktop.sessionBus.address());
            process.setProcessEnvironment(environment);
            process.setProgram(testProgram("library_qt_child"));
        };
    }

private slots:
    void powerOffIsHeldUntilTheHooksHaveRun() {
        MockDesktop desktop;
        QVERIFY(desktop.startLogind());
        ChildProcess child("on-cue session", on(desktop));
        QVERIFY(child.waitForLine("ready"));
        QTRY_COMPARE_WITH_TIMEOUT(desktop.locksHeld(), 1, desktopPatienceMs);
        desktop.prepareForShutdown(true);
        QVERIFY(child.waitForLine("power-off"));
        QCOMPARE(desktop.locksHeld(), 1);
        child.cue();
        QCOMPARE(child.finish(), "ready|power-off|next => 143");
    }

    void aQueryStopsNothingAndTheLogoutIsAnsweredAfterTheHooks() {
        MockDesktop desktop;
        QVERIFY(desktop.gnome.start());
        ChildProcess child("on-cue session", on(desktop));
        QVERIFY(child.waitForLine("ready"));
        const auto answersAQuery = [&] {
            desktop.gnome.steer("TellClients", {"QueryEndSession"});
            return !child.hasEnded(100) && !desktop.gnomeAnswers().isEmpty();
        };
        QVERIFY(QTest::qWaitFor(answersAQuery, desktopPatienceMs));
        desktop.gnome.steer("TellClients", {"CancelEndSession"});
        QVERIFY(!child.hasEnded(100));
        desktop.gnome.steer("TellClients", {"EndSession"});
        QVERIFY(child.waitForLine("logout"));
        const qsizetype queries = desktop.gnomeAnswers().size();
        child.cue();
        QCOMPARE(child.finish(), "ready|logout|next => 143");
        QTRY_VERIFY_WITH_TIMEOUT(desktop.gnomeAnswers().size() > queries, desktopPatienceMs);
    }
};

LASTCALL_TEST(QtSessionTest, "qt_session")

} // namespace lastcall::test

#include "qt_session_test_linux.moc"
