#include "tests/gui/access_audit.h"
#include "tests/gui/desk.h"

#include <QApplication>
#include <QCheckBox>
#include <QDir>
#include <QPushButton>
#include <QScreen>

namespace lastcall::test {

class ProposalTest : public QObject {
    Q_OBJECT

    static QString workerLine(Desk &desk, const QString &name) {
        return '"' + testProgram("test-worker") + "\" " + name + " \"" + desk.home() + "/events\"";
    }

    static void writeProject(Desk &desk) {
        desk.write("Procfile.dev",
                   QString("api: %1\njobs: %2\n").arg(workerLine(desk, "api"), workerLine(desk, "jobs")).toUtf8());
    }

private slots:
    void aDroppedFolderRunsWhatIsCheckedOnceTheUserAgrees() {
        Desk desk;
        writeProject(desk);
        QVERIFY(desk.drop({desk.path()}));
        QVERIFY(desk.reads("Nothing has run yet"));
        QVERIFY(desk.find<QCheckBox>("api")->isChecked());
        QVERIFY(desk.click("jobs"));
        QVERIFY(!QFile::exists(desk.file()));
        QVERIFY(desk.app().workspace().stacks().isEmpty());

        QVERIFY(desk.click("Start"));
        QVERIFY(desk.rowReads("Services", "api", "Running"));
        QVERIFY(desk.sees("api up"));
        QCOMPARE(desk.keys("Services"), QStringList{"api"});
        QVERIFY(desk.read("lastcall.yaml").contains("terminal: true"));
    }

    void cancellingLeavesNoTrace() {
        Desk desk;
        writeProject(desk);
        desk.app().run({desk.path(), desk.path()});
        QVERIFY(desk.reads("Nothing has run yet"));
        QVERIFY(desk.click("Cancel"));
        QVERIFY(desk.seesNoDialog());
        QCOMPARE(QDir(desk.path()).entryList(QDir::Files | QDir::Hidden), QStringList{"Procfile.dev"});
        QVERIFY(desk.app().workspace().stacks().isEmpty());
    }

    void itCanBeSavedWithoutStarting() {
        Desk desk;
        desk.write("package.json", R"({"scripts": {"dev": "vite"}})");
        QVERIFY(desk.drop({desk.path("package.json")}));
        QVERIFY(desk.reads("npm run dev"));
        QVERIFY(desk.click("Save without starting"));
        QVERIFY(desk.rowReads("Services", "web", "Stopped"));
        QVERIFY(!desk.stack().isActive());
    }

    void theKeyboardAloneChoosesAndStarts() {
        Desk desk;
        writeProject(desk);
        QVERIFY(desk.drop({desk.path()}));
        QVERIFY(desk.reads("Nothing has run yet"));
        QWidget &dialog = desk.front();
        dialog.activateWindow();
        QVERIFY(eventually([&] { return QApplication::activeWindow() == &dialog; }));
        QTest::keyClick(dialog.focusWidget(), Qt::Key_Tab);
        QCOMPARE(Desk::nameOf(dialog.focusWidget()), "api");
        QTest::keyClick(dialog.focusWidget(), Qt::Key_Space);
        QTest::keyClick(dialog.focusWidget(), Qt::Key_Return);
        QVERIFY(desk.rowReads("Services", "jobs", "Running"));
        QCOMPARE(desk.keys("Services"), QStringList{"jobs"});
    }

    void aNewStackShowsItsServicesWhicheverTabWasOpen() {
        Desk desk("services: {old: <old>}");
        QVERIFY(desk.showTab("History"));
        desk.useFolder("second");
        writeProject(desk);
        QVERIFY(desk.drop({desk.path()}));
        QVERIFY(desk.click("Save without starting"));
        QVERIFY(desk.rowReads("Services", "api", "Stopped"));
    }

    void aLongListFitsTheScreenAndIsAccessible() {
        Desk desk;
        for (int number = 0; number < 30; ++number)
            desk.write(QString("site%1/package.json").arg(number), R"({"scripts": {"dev": "vite"}})");
        QVERIFY(desk.drop({desk.path()}));
        QVERIFY(desk.reads("Nothing has run yet"));
        QVERIFY(desk.front().height() < desk.front().screen()->availableSize().height());
        QCOMPARE(accessFaults(desk.front()), QStringList());
    }

    void aFolderOfAnUnknownKindTakesACommand() {
        Desk desk;
        desk.write("package.json", "{\n  oops\n}");
        QVERIFY(desk.drop({desk.path()}));
        QVERIFY(desk.reads("found nothing to run"));
        QVERIFY(desk.reads("package.json was skipped. Line 2"));
        QVERIFY(!desk.find<QPushButton>("Start")->isEnabled());
        QVERIFY(desk.type("A command of your own", workerLine(desk, "own")));
        QVERIFY(desk.click("Start"));
        QVERIFY(desk.sees("own up"));
    }

    void aFileThatAppearsMeanwhileIsNotOverwritten() {
        Desk desk;
        writeProject(desk);
        QVERIFY(desk.drop({desk.path()}));
        QVERIFY(desk.reads("Nothing has run yet"));
        desk.write("lastcall.yaml", "# mine\n");
        QVERIFY(desk.click("Start"));
        QVERIFY(desk.reads("is there already"));
        QCOMPARE(desk.read("lastcall.yaml"), "# mine\n");
        QVERIFY(desk.app().workspace().stacks().isEmpty());
    }
};

LASTCALL_TEST(ProposalTest, "proposal")

} // namespace lastcall::test

#include "proposal_test.moc"
