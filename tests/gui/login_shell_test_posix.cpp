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
        desk.write("../tools/only-in-rc", "#!/bin/sh\necho \"found with $FROM_PROFILE\"\nexec sleep 1000\n");
        QFile::setPermissions(desk.path("../tools/only-in-rc"), QFile::ReadOwner | QFile::ExeOwner);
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

    void aShellThatHangsIsKilledAtTheTimeout() {
        Desk desk;
        desk.write("../.bashrc", "sleep 1000\n");
        const ui::ShellEnvironment environment("/bin/bash", std::chrono::milliseconds(500));
        const QSignalSpy failed(&environment, &ui::ShellEnvironment::failed);
        QVERIFY(eventually([&] { return environment.isSettled(); }));
        QVERIFY(failed.value(0).value(0).toString().contains("did not answer within 500ms"));
        QCOMPARE(environment.variables().value("HOME"), desk.home());
        QVERIFY(desk.becomesEmpty());
    }
};

LASTCALL_TEST(LoginShellTest, "login_shell")

} // namespace lastcall::test

#include "login_shell_test_posix.moc"
