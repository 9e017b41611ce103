#include "tests/gui/desk.h"
#include "ui/platform/desktop.h"

#include <QApplication>
#include <QFileDialog>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QPushButton>
#include <QSignalSpy>
#include <QTranslator>

namespace lastcall::test {

class WelcomeTest : public QObject {
    Q_OBJECT

    static QAction *stackMenuEntry(Desk &desk, const QString &text) {
        QMenu *menu = desk.find<QPushButton>("More for this stack")->menu();
        emit menu->aboutToShow();
        return menuEntry(*menu, {text});
    }

    /// Every control in view has a name, and Tab reaches it.
    static void checkAccessible(Desk &desk) {
        for (QWidget *widget : desk.front().findChildren<QWidget *>()) {
            const bool isControl = widget->inherits("QPushButton") || widget->inherits("QCheckBox") ||
                                   widget->inherits("QLineEdit") || widget->inherits("QComboBox") ||
                                   widget->inherits("QTabBar") || widget->inherits("QPlainTextEdit") ||
                                   widget->inherits("QTreeView") || widget->inherits("QListWidget");
            if (!isControl || !widget->isVisible())
                continue;
            QVERIFY2(!Desk::nameOf(widget).isEmpty(), widget->metaObject()->className());
            QVERIFY2(widget->focusPolicy() & Qt::TabFocus, qPrintable(Desk::nameOf(widget)));
        }
    }

private slots:
    void aFirstServiceNeedsNoYamlAndRunsOnlyWhenStarted() {
        Desk desk;
        QVERIFY(desk.reads("Welcome to Lastcall"));
        QVERIFY(desk.click("Add a service"));
        QVERIFY(desk.type("Name", "solo"));
        QVERIFY(desk.type("Command", '"' + testProgram("test-worker") + "\" solo \"" + desk.home() + "/events\""));
        QVERIFY(desk.click("Add"));
        QVERIFY(desk.rowReads("Services", "solo", "Stopped"));
        QVERIFY(desk.reads("My services"));
        QVERIFY(!desk.stack().isActive());
        QVERIFY(desk.startAll({"solo"}));
    }

    void aProjectOpensFromTheDialogAndIsRemembered() {
        Desk desk;
        desk.setFile("name: shop\nservices: {web: <web>}");
        QVERIFY(desk.click("Open a project"));
        QVERIFY(desk.seesDialog());
        auto *name = desk.front().findChild<QLineEdit *>("fileNameEdit");
        name->setText(desk.path());
        QTest::keyClick(name, Qt::Key_Return);
        QVERIFY(desk.rowReads("Services", "web", "Stopped"));

        desk.relaunch();
        QVERIFY(desk.rowReads("Stacks", desk.stack().paths().file(), "shop|Stopped"));
        QVERIFY(desk.events().isEmpty());

        stackMenuEntry(desk, "Take off the list")->trigger();
        QVERIFY(desk.reads("Welcome to Lastcall"));
        desk.relaunch();
        QVERIFY(desk.app().workspace().stacks().isEmpty());
        QVERIFY(QFile::exists(desk.file()));
    }

    void aStackFileOfAnyNameOpensFromTheMenu() {
        Desk desk("services: {web: <web>}");
        desk.write("other.yaml", "services: {idle: none}");
        menuEntry(*desk.find<QPushButton>("Settings and more")->menu(), {"Open a stack file"})->trigger();
        QVERIFY(desk.seesDialog());
        auto *name = desk.front().findChild<QLineEdit *>("fileNameEdit");
        name->setText(desk.path("other.yaml"));
        QTest::keyClick(name, Qt::Key_Return);
        QVERIFY(desk.rowReads("Services", "idle", "Stopped"));
    }

    void aDroppedFolderOrFileOpensItsStack() {
        Desk desk;
        desk.setFile("services: {web: <web>}");
        desk.write("package.json", "{}");
        QVERIFY(desk.drop({desk.path()}));
        QVERIFY(desk.drop({desk.file(), desk.path("package.json")}));
        QVERIFY(desk.rowReads("Services", "web", "Stopped"));
        QCOMPARE(desk.keys("Stacks").size(), 1);
    }

    void theDemoIsCopiedOutAndRuns() {
        Desk desk;
        QVERIFY(desk.click("Try the demo"));
        QVERIFY(desk.rowReads("Services", "web", "Running"));
        QCOMPARE(desk.stack().paths().file(), store::StackPaths(ui::dataFolder() + "/demo/lastcall.yaml").file());
        QVERIFY(desk.click("Stop all"));
        QVERIFY(desk.rowReads("Shutdown steps", "mailer", "Timed out"));
        QVERIFY(desk.rowReads("Shutdown steps", "sweep", "Done"));
    }

    void aMarkedStackStartsWithLastcall() {
        Desk desk("services: {web: <web>}");
        stackMenuEntry(desk, "Start with Lastcall")->trigger();
        desk.relaunch();
        QVERIFY(desk.sees("web up"));
    }

    void aStackInATerminalAppearsByItselfAndOutlivesTheApp() {
        Desk desk;
        desk.setFile("services: {web: <web>}");
        QVERIFY(desk.up({"web"}));
        QVERIFY(desk.rowReads("Services", "web", "Running"));
        QVERIFY(desk.reads("Started elsewhere"));

        bool finished = false;
        connect(&desk.app(), &ui::TrayApp::finished, this, [&] { finished = true; });
        desk.app().quit();
        QVERIFY(eventually([&] { return finished; }));
        desk.relaunch();
        QVERIFY(desk.rowReads("Services", "web", "Running"));
        QCOMPARE(desk.events(), QStringList{"web up"});
    }

    void damagedSettingsAreSetAsideAndNotLost() {
        Desk desk;
        const QString folder = ui::settingsFolder();
        desk.window().hide();
        QVERIFY(eventually([&] { return QFile::exists(folder + "/tray.json"); }));
        desk.write(folder + "/tray.json", "{\"version\": 99}");
        desk.relaunch();
        QVERIFY(desk.reads("damaged or come from a newer Lastcall"));
        QCOMPARE(desk.read(QDir(folder).entryInfoList({"tray.json.2*"}).value(0).filePath()), "{\"version\": 99}");
    }

    void startAtLoginIsACheckBox() {
        Desk desk;
        const QSignalSpy changes(&desk.app().workspace(), &ui::Workspace::loginItemChanged);
        const bool before = ui::hasLoginItem();
        QVERIFY(desk.click("Start at login"));
        QVERIFY(eventually([&] { return changes.size() == 1; }));
        QCOMPARE(ui::hasLoginItem(), !before);
        QVERIFY(desk.click("Start at login"));
        QVERIFY(eventually([&] { return changes.size() == 2; }));
        QCOMPARE(ui::hasLoginItem(), before);
    }

    void everyControlHasANameAndIsReachedByTab() {
        Desk desk;
        checkAccessible(desk);
        desk.setFile("services: {web: <web>}\nhooks: {note: <note run=1>}");
        desk.app().run({desk.file()});
        QVERIFY(desk.sees("web up"));
        QVERIFY(desk.click("Stop all"));
        QVERIFY(desk.reads("Shut down cleanly"));
        checkAccessible(desk);
        QVERIFY(desk.click("Back to the plan"));
        for (const char *tab : {"Hooks", "History", "Services"}) {
            QVERIFY(desk.showTab(tab));
            checkAccessible(desk);
        }
        QVERIFY(desk.click("Add a service to this stack"));
        QVERIFY(desk.seesDialog());
        for (const char *tab : {"Basics", "Starting", "Stopping"}) {
            QVERIFY(desk.showTab(tab));
            checkAccessible(desk);
        }
    }

    void everyButtonMenuAndTableGoesThroughTranslation() {
        class Bracketing : public QTranslator {
            bool isEmpty() const override { return false; }
            QString translate(const char *context, const char *text, const char *, int) const override {
                return *context == 'Q' ? QString() : '[' + QString::fromUtf8(text) + ']';
            }
        } translator;
        QCoreApplication::installTranslator(&translator);
        Desk desk("services: {web: <web>}");
        QVERIFY(desk.rowReads("[Services]", "web", "[Stopped]"));
        QVERIFY(desk.click("[Add a service to this stack]"));
        QVERIFY(desk.seesDialog());
        QStringList texts;
        for (const QPushButton *button : desk.window().findChildren<QPushButton *>())
            texts.append(button->text());
        for (const QAction *action : desk.window().findChildren<QAction *>())
            texts.append(action->text());
        for (const ui::RowView *table : desk.window().findChildren<ui::RowView *>())
            for (const ui::Column &column : table->rows().columns())
                texts.append(column.title);
        texts.removeIf([](const QString &text) { return text.isEmpty() || text.startsWith('['); });
        QCOMPARE(texts.join(", "), "");
    }

    void theKeyboardAloneStartsSelectsAndStops() {
        Desk desk("services: {db: <db>, web: <web>}");
        desk.window().activateWindow();
        QVERIFY(QTest::qWaitForWindowActive(&desk.window(), 30'000));
        QVERIFY(desk.rowReads("Services", "web", "Stopped"));
        QTest::keyClick(&desk.window(), Qt::Key_R, Qt::ControlModifier);
        QVERIFY(desk.sees("db up") && desk.sees("web up"));
        for (int presses = 0; presses < 50 && !desk.table("Services")->hasFocus(); ++presses)
            QTest::keyClick(desk.window().focusWidget(), Qt::Key_Tab);
        QTest::keyClick(desk.window().focusWidget(), Qt::Key_End);
        QCOMPARE(desk.table("Services")->selectedKey(), "web");
        QVERIFY(eventually([&] { return desk.find<QPushButton>("Stop all")->isEnabled(); }));
        QTest::keyClick(&desk.window(), Qt::Key_Period, Qt::ControlModifier);
        QVERIFY(desk.reads("Shut down cleanly"));
        QTest::keyClick(&desk.window(), Qt::Key_3, Qt::ControlModifier);
        QVERIFY(desk.rowReads("Timeline", "web", "Done"));
    }

    void theAppearanceIsChosenAndKept() {
        Desk desk("services: {web: <web>}");
        const auto choose = [&](const QString &look) {
            menuEntry(*desk.find<QPushButton>("Settings and more")->menu(), {look})->trigger();
        };
        const auto looksDark = [&] { return desk.window().grab().toImage().pixelColor(600, 4).lightness() < 100; };
        const QPalette system = QApplication::palette();
        choose("Dark");
        QVERIFY(eventually(looksDark));
        ui::applyAppearance(ui::Appearance::System);
        desk.relaunch();
        QVERIFY(eventually(looksDark));
        choose("Light");
        QVERIFY(eventually(std::not_fn(looksDark)));
        choose("The system's");
        QCOMPARE(QApplication::palette().window(), system.window());
    }
};

LASTCALL_TEST(WelcomeTest, "welcome")

} // namespace lastcall::test

#include "welcome_test.moc"
