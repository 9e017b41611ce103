#include "tests/gui/access_audit.h"
#include "tests/gui/desk.h"
#include "ui/style/panels.h"
#include "ui/window/stack_banners.h"

#include <QScrollBar>
#include <QTabBar>

namespace lastcall::test {

/// Walks every page and dialog. CTest runs it at 100 % and at 200 %.
class AccessTest : public QObject {
    Q_OBJECT

    static QString faultsInFront(Desk &desk) { return accessFaults(desk.front()).join("; "); }

    /// Opens a dialog, looks over each of its tabs, and leaves it by the keyboard.
    static QString faultsOfDialog(Desk &desk, const QString &opener) {
        if (!desk.click(opener) || !desk.seesDialog())
            return opener + " opens no dialog";
        QStringList faults = accessFaults(desk.front());
        QTabBar *tabs = desk.front().findChild<QTabBar *>();
        for (int at = 1; tabs && at < tabs->count(); ++at) {
            QTest::keyClick(tabs, Qt::Key_Right);
            if (tabs->currentIndex() != at)
                faults.append(tabs->tabText(at) + " is out of the keyboard's reach");
            faults += accessFaults(desk.front());
        }
        QTest::keyClick(&desk.front(), Qt::Key_Escape);
        if (!desk.seesNoDialog())
            faults.append("Escape does not close it");
        return faults.join("; ");
    }

    static constexpr const char *shop =
        "services:\n  web: {command: <web hold=go>, url: 'http://localhost:3000/', stop: {timeout: 5m}}\n"
        "  bad: <bad say=broken run=1 status=3>\n"
        "groups: {both: [web, bad]}\nhooks: {sweep: <sweep run=1>}\nshutdown_timeout: 10m\n";

private slots:
    void theAuditFindsWhatIsWrong() {
        auto *mute = new ui::Button({}, ui::Glyph::Plus);
        auto *aloof = new ui::Button("Aloof");
        aloof->setFocusPolicy(Qt::ClickFocus);
        QDialog dialog;
        dialog.setWindowTitle("Faulty");
        dialog.setLayout(ui::row({new ui::Button("Fine"), mute, aloof}));
        dialog.setMinimumSize(400, 600);
        dialog.show();
        QCOMPARE(accessFaults(dialog),
                 QStringList({"QDialog “Faulty” needs 400 by 600", "lastcall::ui::Button “” has no name",
                              "lastcall::ui::Button “Aloof” is out of the keyboard's reach"}));
    }

    void theWelcome() {
        Desk desk;
        QCOMPARE(faultsInFront(desk), "");
        QCOMPARE(faultsOfDialog(desk, "Add a service"), "");
    }

    void aStackAtRest() {
        Desk desk(shop);
        QVERIFY(desk.select("Services", "both"));
        QCOMPARE(faultsInFront(desk), "");
        for (const char *tab : {"Terminal", "Hooks", "History"}) {
            QVERIFY(desk.showTab(tab));
            QCOMPARE(faultsInFront(desk), "");
        }
    }

    void theDialogsOfAStack() {
        Desk desk(shop);
        QVERIFY(desk.select("Services", "web"));
        for (const char *opener : {"Add a service to this stack", "Edit the service", "Remove the service"})
            QCOMPARE(faultsOfDialog(desk, opener), "");
        QVERIFY(desk.select("Services", "both"));
        for (const char *opener : {"Edit the group", "Remove the group"})
            QCOMPARE(faultsOfDialog(desk, opener), "");
        QVERIFY(desk.showTab("Hooks"));
        QVERIFY(desk.select("Shutdown plan", "sweep"));
        for (const char *opener : {"Add a hook", "Edit the hook", "Remove the hook"})
            QCOMPARE(faultsOfDialog(desk, opener), "");
    }

    void aStackThatRunsAndShutsDown() {
        Desk desk(shop);
        QVERIFY(desk.startAll({"web"}));
        QVERIFY(desk.rowReads("Services", "bad", "|broken|"));
        QVERIFY(desk.select("Services", "web"));
        QVERIFY(desk.type("Search the log", "absent"));
        QVERIFY(desk.reads("No match"));
        QCOMPARE(faultsInFront(desk), "");
        for (const char *tab : {"Terminal", "Hooks", "History"}) {
            QVERIFY(desk.showTab(tab));
            QCOMPARE(faultsInFront(desk), "");
        }
        QCOMPARE(faultsOfDialog(desk, "Rehearse shutdown…"), "");

        QVERIFY(desk.click("Stop all"));
        QVERIFY(desk.select("Shutdown steps", "web"));
        QCOMPARE(faultsInFront(desk), "");
        desk.write("go");
        QVERIFY(eventually([&] { return desk.find<ui::Button>("Back to the plan") != nullptr; }));
        QCOMPARE(faultsInFront(desk), "");
        QVERIFY(desk.showTab("History"));
        QVERIFY(eventually([&] { return !desk.keys("Timeline").isEmpty(); }));
        QCOMPARE(faultsInFront(desk), "");
    }

    void theBanners() {
        Desk desk("services: {web: <web>}");
        QVERIFY(desk.startAll({"web"}));
        desk.setFile("services: {web: <web>, db: <db>}");
        QVERIFY(eventually([&] { return desk.find<ui::Button>("Reload") != nullptr; }));
        QCOMPARE(faultsInFront(desk), "");
        desk.write("lastcall.yaml", "services: [");
        QVERIFY(eventually([&] { return desk.find<ui::Button>("Show its folder") != nullptr; }));
        QVERIFY(!desk.find<ui::Button>("Reload"));
        QCOMPARE(faultsInFront(desk), "");
    }

    void bannersScrollOnlyInAWindowTooLowForThem() {
        Desk desk("services: {web: <web>}");
        QVERIFY(desk.startAll({"web"}));
        QString services = "services:\n  web: <web>\n";
        for (const QChar letter : QString("abcdef"))
            services += QString("  %1: <%1>\n").arg(QString(40, letter));
        desk.write(".env", QByteArray("a line that earns a warning\n").repeated(6));
        desk.setFile(services);
        QVERIFY(eventually([&] { return desk.find<ui::Button>("Reload") && desk.find<ui::Button>("Dismiss"); }));
        const QScrollBar *bar = desk.window().findChild<ui::StackBanners *>()->verticalScrollBar();

        QCOMPARE(faultsInFront(desk), "");
        QVERIFY(eventually([&] { return bar->isVisible(); }));
        desk.window().resize(1200, 1000);
        QVERIFY(eventually([&] { return !bar->isVisible(); }));
    }
};

LASTCALL_TEST(AccessTest, "access")

} // namespace lastcall::test

#include "access_test.moc"
