#include "tests/gui/desk.h"
#include "ui/tray/tray_menu.h"

#include <QAccessible>
#include <QDesktopServices>

namespace lastcall::test {

class RowsTest : public QObject {
    Q_OBJECT

    static constexpr const char *grouped = "services:\n  db: <db say=from_db>\n  api: <api say=from_api>\n"
                                           "  web: <web say=from_web>\ngroups: {backend: [db, api]}";

    static ui::Row rowOf(Desk &desk, const QString &key) {
        const ui::RowModel &rows = desk.table("Services")->rows();
        return rows.rows().value(rows.rowOf(key));
    }

    QList<QUrl> m_opened;

public slots:
    void noteOpened(const QUrl &url) { m_opened.append(url); }

private slots:
    void aRowShowsItsCommandAndHasNoWidgetOfItsOwn() {
        Desk desk("services: {web: {command: npm run dev, replicas: 50}}");
        QVERIFY(desk.rowReads("Services", "web.50", "|npm run dev|"));
        QVERIFY(desk.table("Services")->viewport()->findChildren<QWidget *>().isEmpty());
    }

    void aButtonActsOnItsOwnRowWhicheverIsSelected() {
        Desk desk("services: {db: <db>, web: <web>}");
        QVERIFY(desk.select("Services", "db"));
        QVERIFY(desk.click("Start web"));
        QVERIFY(desk.sees("web up"));
        QVERIFY(!desk.events().contains("db up"));
        QCOMPARE(desk.table("Services")->selectedKey(), "db");
    }

    void aFailedRowShowsWhyAndItsLastLinesUntilItIsWell() {
        Desk desk("services: {web: <web flood=9 say=no_such_table until=crash status=3>}");
        QVERIFY(desk.startAll({"web"}));
        const ui::RowView *table = desk.table("Services");
        const QRect start = table->controlBox(0, 0);
        const int height = table->rowBox(0).height();
        desk.write("crash");
        QVERIFY(desk.rowReads("Services", "web", "Failed: exited with status 3"));
        QVERIFY(desk.rowReads("Services", "web", "|no such table|"));
        QCOMPARE(rowOf(desk, "web").excerpt.size(), 4);
        QVERIFY(eventually([&] { return table->rowBox(0).height() > height; }));
        QCOMPARE(table->controlBox(0, 0), start);

        QVERIFY(QFile::remove(desk.path("crash")));
        QVERIFY(desk.click("Start web"));
        QVERIFY(desk.rowReads("Services", "web", "Running"));
        QVERIFY(eventually([&] { return table->rowBox(0).height() == height; }));
    }

    void aButtonStaysUnderThePointerWhenARowAboveFails() {
        Desk desk("services: {db: <db say=broken until=crash status=3>, web: <web>}");
        QVERIFY(desk.startAll({"db", "web"}));
        ui::RowView *table = desk.table("Services");
        const QRect stop = table->controlBox(1, 1);
        QTest::mouseMove(desk.window().windowHandle(), table->viewport()->mapTo(&desk.window(), stop.center()));
        desk.write("crash");
        QVERIFY(desk.rowReads("Services", "db", "|broken|"));
        QCOMPARE(table->controlBox(1, 1), stop);
        QTest::mouseMove(desk.window().windowHandle(), QPoint(1, 1));
        QVERIFY(eventually([&] { return table->controlBox(1, 1).top() > stop.top(); }));
    }

    void theKeyboardReachesTheLinkAndTheButtons() {
        Desk desk("services: {db: <db>, web: {command: <web>, url: 'http://localhost:3000/'}}");
        QVERIFY(desk.startAll({"db", "web"}));
        QVERIFY(desk.rowReads("Services", "web", "Running"));
        QVERIFY(desk.activate());
        ui::RowView *table = desk.table("Services");
        table->focusOn(0, {});
        const auto press = [&](Qt::Key key) {
            QTest::keyClick(desk.window().windowHandle(), key);
            return QAccessible::queryAccessibleInterface(table)->focusChild()->text(QAccessible::Name);
        };
        QCOMPARE(press(Qt::Key_Down), "web, Running");
        QCOMPARE(press(Qt::Key_Tab), "http://localhost:3000/");
        QDesktopServices::setUrlHandler("http", this, "noteOpened");
        press(Qt::Key_Return);
        QDesktopServices::unsetUrlHandler("http");
        QCOMPARE(m_opened, QList{QUrl("http://localhost:3000/")});
        QCOMPARE(press(Qt::Key_Right), "Stop web");
        press(Qt::Key_Space);
        QVERIFY(desk.rowReads("Services", "web", "Stopped"));
        QCOMPARE(press(Qt::Key_Left), "Start web");
        press(Qt::Key_Space);
        QVERIFY(desk.sees("web up", 2));
    }

    void aScheduledTaskShowsItsRunsAndCanRunNow() {
        Desk desk("services: {prune: {command: <prune run=1>, schedule: 10h}}");
        QVERIFY(desk.click("Start all"));
        QVERIFY(desk.rowReads("Services", "prune", "Next run: "));
        QVERIFY(desk.click("Run prune now"));
        QVERIFY(desk.rowReads("Services", "prune", "Last run: "));
        QVERIFY(desk.click("Stop prune"));
        QVERIFY(desk.rowReads("Services", "prune", "Stopped"));
    }

    void aRowNamesTheFileThatRestartedIt() {
        Desk desk("services: {web: {command: <web>, watch: [app.py]}}");
        desk.write("app.py", "one");
        QVERIFY(desk.startAll({"web"}));
        QVERIFY(desk.rowReads("Services", "web", "Running"));
        desk.write("app.py", "two");
        QVERIFY(desk.rowReads("Services", "web", "app.py changed"));
    }

    void stoppingAGroupSaysWhatElseHasStopped() {
        Desk desk("services:\n  api: <api>\n  web: {command: <web>, depends_on: api}\ngroups: {backend: [api]}");
        QVERIFY(desk.startAll({"api", "web"}));
        QVERIFY(desk.rowReads("Services", "web", "Running"));
        QVERIFY(desk.click("Stop backend"));
        QVERIFY(desk.reads("What depends on the group has stopped too: web."));
        QCOMPARE(desk.run({"start", "web"}).status, 0);
        QVERIFY(eventually([&] { return desk.stack().message().message.isEmpty(); }));
    }

    void oneClickStartsOrStopsAGroup() {
        Desk desk(grouped);
        QVERIFY(desk.click("Start backend"));
        QCOMPARE(desk.keys("Services"), QStringList({"Groups", "backend", "Services", "db", "api", "web"}));
        QVERIFY(desk.rowReads("Services", "backend", "2 of 2 running"));
        QVERIFY(desk.rowReads("Services", "web", "Stopped"));
        QVERIFY(desk.click("Start web"));
        QVERIFY(eventually([&] { return desk.log().contains("from web"); }));

        QVERIFY(desk.select("Services", "backend"));
        QVERIFY(eventually([&] { return desk.log().contains("from db") && desk.log().contains("from api"); }));
        QVERIFY(!desk.log().contains("from web"));
        QVERIFY(desk.click("Stop backend"));
        QVERIFY(desk.rowReads("Services", "backend", "Stopped"));
        QVERIFY(desk.rowReads("Services", "web", "Running"));
    }

    void soDoesOneClickInTheMenu() {
        Desk desk(grouped);
        ui::TrayMenu menu(desk.app().workspace());
        QVERIFY(chooseEntry(menu, {"Start backend"}));
        QVERIFY(desk.rowReads("Services", "backend", "2 of 2 running"));
        QVERIFY(eventually([&] { return !menuEntry(menu, {"Start backend"})->isEnabled(); }));
        QVERIFY(chooseEntry(menu, {"Stop backend"}));
        QVERIFY(desk.rowReads("Services", "backend", "Stopped"));
        QVERIFY(!desk.events().contains("web up"));
    }
};

LASTCALL_TEST(RowsTest, "rows")

} // namespace lastcall::test

#include "rows_test.moc"
