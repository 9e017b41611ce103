#include "tests/gui/desk.h"

#include <QScopeGuard>
#include <QSignalSpy>

namespace lastcall::test {

class LoginShellTest : public QObject {
    Q_OBJECT

private slots:
    void findsAToolThatOnlyASlowInteractiveRcAdds() {
        const auto restore = qScopeGuard([path = qgetenv("PATH")] { qputenv("PATH", path); });
        qputenv("PATH", "/usr/bin:/bin");
        Desk desk("services: {web: [only-in-rc]}", "/bin/bash");
        desk.writeProgram("../tools/only-in-rc", "#!/bin/sh\necho \"found with $FROM_PROFILE\"\nexec sleep 1000\n");
        desk.write("../.profile", "export FROM_PROFILE='two\nlines'\n");
        desk.write("../.bashrc", "case $- in *i*) ;; *) return;; esac\nprintf 'Welcome, PATH=/nowhere'\nsleep 3\n"
                                 "until [ -e ~/go ]; do sleep 0.1; done\nPATH=$HOME/tools:$PATH\n");
        desk.relaunch();

        QVERIFY(desk.click("Start all"));
        QVERIFY(desk.reads("Waiting for your shell"));
        QVERIFY(desk.showTab("Hooks"));
        QVERIFY(desk.showTab("Services"));
        desk.write("../go");
        QVERIFY(eventually([&] { return desk.log().contains("found with two"); }));
        QVERIFY(desk.app().workspace().complaints().isEmpty());
    }

    void aShellThatFailsIsReportedAndStacksStillStart_data() {
        QTest::addColumn<QString>("shell");
        QTest::newRow("ends early") << "/bin/false";
        QTest::newRow("is missing") << "/nonexistent/shell";
    }

    void aShellThatFailsIsReportedAndStacksStillStart() {
        QFETCH(const QString, shell);
        Desk desk("services: {web: <web>}", shell);
        QVERIFY(desk.reads("Could not read the environment of your shell, " + shell));
        QVERIFY(desk.startAll({"web"}));
    }

    void aShellThatFailedIsAskedAgainAtTheNextStart() {
        Desk desk("services: {web: 'echo got $FROM_RC; exec sleep 1000'}");
        desk.write("../.bashrc", "[ -e ~/mended ] || exit 3\nexport FROM_RC=it\n");
        desk.relaunch("/bin/bash");
        QVERIFY(desk.reads("it ended early, with status 3"));
        desk.write("../mended");
        QVERIFY(desk.click("Start all"));
        QVERIFY(eventually([&] { return desk.log().contains("got it"); }));
        QVERIFY(desk.app().workspace().complaints().isEmpty());
    }

    void aStackThatStartedWithoutTheShellsAnswerIsNamedWhenItComes() {
        Desk desk("name: shop\nservices: {web: <web>}");
        desk.write("../.bashrc", "[ -e ~/mended ] || exit 3\n");
        desk.relaunch("/bin/bash");
        QVERIFY(desk.startAll({"web"}));
        desk.write("../mended");
        desk.write("other.yaml", "name: other\nservices: {idle: sleep 1000}");
        desk.app().run({desk.path("other.yaml")});
        QVERIFY(desk.reads("shop was started before your shell had answered"));
        QVERIFY(desk.rowReads("Services", "idle", "Running"));
        QCOMPARE(desk.app().workspace().complaints().size(), 1);
        QCOMPARE(desk.run({"down"}).status, 0);
        QVERIFY(eventually([&] { return desk.app().workspace().complaints().isEmpty(); }));
    }

    void aLateAnswerIsUsed() {
        Desk desk;
        desk.write("../.bashrc", "until [ -e ~/go ]; do sleep 0.1; done\nexport FROM_RC=late\n");
        ui::ShellEnvironment environment("/bin/bash", std::chrono::seconds(2));
        const QSignalSpy recovered(&environment, &ui::ShellEnvironment::recovered);
        QVERIFY(eventually([&] { return environment.isSettled(); }));
        QVERIFY(!environment.variables().contains("FROM_RC"));
        environment.retryIfFailed();
        QVERIFY2(environment.isSettled(), "a second shell was started beside the slow one");
        desk.write("../go");
        QVERIFY(eventually([&] { return recovered.size() == 1; }));
        QCOMPARE(environment.variables().value("FROM_RC"), "late");
    }

    void aShellThatHangsIsKilledInTheEnd() {
        Desk desk;
        desk.write("../.bashrc", "sleep 1000\n");
        const ui::ShellEnvironment environment("/bin/bash", std::chrono::milliseconds(200));
        const QSignalSpy failed(&environment, &ui::ShellEnvironment::failed);
        QVERIFY(eventually([&] { return environment.isSettled(); }));
        QVERIFY(failed.value(0).value(0).toString().contains("did not answer within 200ms"));
        QCOMPARE(environment.variables().value("HOME"), desk.home());
        QVERIFY(desk.becomesEmpty());
    }
};

LASTCALL_TEST(LoginShellTest, "login_shell")

} // namespace lastcall::test

#include "login_shell_test_posix.moc"
