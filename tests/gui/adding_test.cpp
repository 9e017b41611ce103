#include "tests/gui/desk.h"

#include <QApplication>
#include <QLineEdit>
#include <QTabBar>

namespace lastcall::test {

class AddingTest : public QObject {
    Q_OBJECT

    static QString workerCommand(const Desk &desk, const QString &name) {
        return '"' + testProgram("test-worker") + "\" " + name + " \"" + desk.home() + "/events\"";
    }

    static bool hasKeyboard(Desk &desk) {
        if (!desk.seesDialog())
            return false;
        desk.front().activateWindow();
        // Qt Test's own wait would be content with the window behind the dialog.
        return eventually([&] { return QApplication::activeWindow() == &desk.front(); });
    }

private slots:
    void aCommandAloneAddsAServiceAndStartsIt() {
        Desk desk;
        QVERIFY(desk.click("Add a service"));
        QVERIFY(hasKeyboard(desk));
        QCOMPARE(Desk::nameOf(QApplication::focusWidget()), "Command");
        QTest::keyClicks(QApplication::focusWidget(), workerCommand(desk, "solo"));
        QTest::keyClick(QApplication::focusWidget(), Qt::Key_Tab);
        QCOMPARE(QApplication::focusWidget(), desk.find<QLineEdit>("Name"));
        QCOMPARE(desk.find<QLineEdit>("Name")->text(), "test-worker");
        QVERIFY(desk.reads("All is in order"));
        QTest::keyClick(QApplication::focusWidget(), Qt::Key_Return);
        QVERIFY(desk.sees("solo up"));
        QVERIFY(desk.rowReads("Services", "test-worker", "Running"));
    }

    void theNameFollowsTheCommandUntilTheUserChoosesOne() {
        Desk desk("services: {dev: x}");
        QVERIFY(desk.click("Add a service to this stack"));
        QVERIFY(desk.type("Command", "npm run dev"));
        QCOMPARE(desk.find<QLineEdit>("Name")->text(), "dev-2");
        QVERIFY(desk.type("Name", "site"));
        QVERIFY(desk.type("Command", "npm run storybook"));
        QCOMPARE(desk.find<QLineEdit>("Name")->text(), "site");
    }

    void onlyTheNewServiceStarts() {
        Desk desk("services:\n  db: <db>\n");
        for (const QString name : {"first", "second"}) {
            QVERIFY(desk.click("Add a service to this stack"));
            QVERIFY(desk.type("Command", workerCommand(desk, name)));
            QVERIFY(desk.type("Name", name));
            QVERIFY(desk.click("Add and start"));
            QVERIFY(desk.rowReads("Services", name, "Running"));
        }
        QVERIFY(desk.rowReads("Services", "db", "Stopped"));
    }

    void aTaskThatIsAddedToARunningStackRunsOnce() {
        Desk desk("services:\n  db: <db>\n");
        QVERIFY(desk.startAll({"db"}));
        QVERIFY(desk.click("Add a service to this stack"));
        QVERIFY(desk.type("Command", workerCommand(desk, "seed") + " run=1"));
        QVERIFY(desk.type("Name", "seed"));
        QVERIFY(desk.showTab("Starting"));
        QVERIFY(desk.click("It is a task, which runs to its end before others start"));
        QVERIFY(desk.click("Add and start"));
        QVERIFY(desk.rowReads("Services", "seed", "Finished"));
        QVERIFY(desk.click("Stop all"));
        QVERIFY(desk.reads("Shut down cleanly"));
        QCOMPARE(desk.events().count("seed up"), 1);
    }

    void theKeyboardReachesEveryInputEvenOnASmallScreen() {
        Desk desk("services: {db: x, web: y}\ngroups: {all: [db]}");
        QVERIFY(desk.click("Add a service to this stack"));
        QVERIFY(hasKeyboard(desk));
        QWidget &dialog = desk.front();
        const QSize halfOfALaptop(683, 384);
        dialog.resize(halfOfALaptop);
        QVERIFY(eventually([&] { return dialog.size() == halfOfALaptop; }));
        const auto *tabs = desk.find<QTabBar>("Parts of the form");
        for (int tab = 0; tab < tabs->count(); ++tab) {
            QCOMPARE(tabs->currentIndex(), tab);
            QSet<QWidget *> reached;
            for (int press = 0; press < 30; ++press) {
                QTest::keyClick(QApplication::focusWidget(), Qt::Key_Tab);
                QWidget *focused = QApplication::focusWidget();
                QVERIFY2(!Desk::nameOf(focused).isEmpty(), focused->metaObject()->className());
                QVERIFY2(!focused->visibleRegion().isEmpty(), qPrintable(Desk::nameOf(focused)));
                reached.insert(focused);
            }
            for (QWidget *input : dialog.findChildren<QWidget *>())
                if (input->isVisible() && input->isEnabled() && !input->accessibleName().isEmpty() &&
                    !input->inherits("lastcall::ui::Banner"))
                    QVERIFY2(reached.contains(input), qPrintable(input->accessibleName()));
            QTest::keyClick(QApplication::focusWidget(), Qt::Key_PageDown, Qt::ControlModifier);
        }
    }
};

LASTCALL_TEST(AddingTest, "adding")

} // namespace lastcall::test

#include "adding_test.moc"
