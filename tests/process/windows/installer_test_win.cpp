#include "tests/process/windows/events_win.h"
#include "tests/support/suite.h"

#include <QDir>
#include <QSettings>
#include <QStandardPaths>
#include <QTest>

#include <filesystem>

namespace lastcall::test {

class InstallerTest : public QObject {
    Q_OBJECT

    /// The installer reads its last argument to the end of the line, and takes no quotes.
    static int runSilently(const QString &program, const QString &lastArgument) {
        QProcess process;
        process.setNativeArguments("/S " + lastArgument);
        process.start(program, QStringList());
        return process.waitForStarted() && process.waitForFinished(240'000) ? process.exitCode() : -1;
    }

    static QString installedVersion() {
        return QSettings(R"(HKEY_CURRENT_USER\Software\Microsoft\Windows\CurrentVersion\Uninstall\Lastcall)",
                         QSettings::NativeFormat)
            .value("DisplayVersion")
            .toString();
    }

private slots:
    void itInstallsRunsTheDemoUpgradesAndUninstalls() {
        ScratchStack stack;
        const QString setup = buildPath("dist/lastcall-setup.exe");
        const QString folder = stack.home() + "/My Programs/Lastcall";
        const QString native = QDir::toNativeSeparators(folder);
        const QDir startMenu(QStandardPaths::writableLocation(QStandardPaths::ApplicationsLocation));
        // Qt would answer for the shortcut's target.
        const auto hasShortcut = [&] { return std::filesystem::exists(startMenu.filesystemPath() / "Lastcall.lnk"); };
        QCOMPARE(runSilently(setup, "/D=" + native), 0);
        QVERIFY(hasShortcut());
        QVERIFY(stack.run({"--version"}).text().contains(installedVersion()) && !installedVersion().isEmpty());

        QVERIFY(QFile::copy(folder + "/demo/lastcall.yaml", stack.file()));
        const auto demoRuns = [&] { return stack.reaches("web", "running") && stack.reaches("mailer", "running"); };
        QProcess &engine = stack.spawn(folder + "/lastcall.exe", {"up"}, "up.out");
        QVERIFY(demoRuns());
        QCOMPARE(runSilently(setup, "/D=" + native), 0);
        QCOMPARE(ScratchStack::exitStatusOf(engine), 0);
        QCOMPARE(stack.outcome("database"), "done");
        QVERIFY(stack.run({"logs", "database"}).out.contains("All orders are safe"));
        QCOMPARE(stack.outcome("mailer"), "timed_out");

        QProcess &tray = stack.spawn(folder + "/lastcall-tray.exe", {stack.file()}, "tray.out");
        QVERIFY(demoRuns());
        stack.write(folder + "/notes.txt", "mine");
        QVERIFY(QFile::copy(folder + "/uninstall.exe", stack.path("uninstall.exe")));
        QCOMPARE(runSilently(stack.path("uninstall.exe"), "_?=" + native), 0);
        QCOMPARE(ScratchStack::exitStatusOf(tray), 0);
        QCOMPARE(stack.outcome("database"), "done");
        QVERIFY(stack.becomesEmpty());
        QCOMPARE(QDir(folder).entryList(QDir::AllEntries | QDir::NoDotAndDotDot), QStringList{"notes.txt"});
        QVERIFY(!hasShortcut());
        QCOMPARE(installedVersion(), QString());
    }
};

LASTCALL_TEST(InstallerTest, "installer")

} // namespace lastcall::test

#include "installer_test_win.moc"
