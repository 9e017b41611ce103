#include "tests/gui/desk.h"
#include "tests/support/test_ports.h"
#include "ui/tray/tray_menu.h"

#include <QDesktopServices>
#include <QPushButton>

namespace lastcall::test {

class PortsTest : public QObject {
    Q_OBJECT

public:
    Q_INVOKABLE void browse(const QUrl &url) { m_browsed.append(url); }

private:
    static QString dbOn(const QString &port) {
        return "services:\n  db: {command: " + serverCommand({"127.0.0.1", port}) + ", ready: {tcp: " + port +
               "}}\n"
               "  seed: {command: <seed run=1>, task: true, depends_on: db}\n";
    }

    QList<QUrl> m_browsed;

private slots:
    void aRowHasItsPortsAndAWebServerIsALink() {
        const QString port = freePort();
        Desk desk(dbOn(port) +
                  "  web: {command: " + serverCommand({"127.0.0.1", "${PORT}", "say=at http://127.0.0.1:${PORT}"}) +
                  ", ports: {PORT: auto}}\n");
        QVERIFY(desk.click("Start all"));
        QVERIFY(desk.rowReads("Services", "db", "port " + port));
        ui::RowView *table = desk.table("Services");
        QVERIFY(eventually([&] { return !table->linkBox(2).isEmpty(); }));
        QVERIFY(table->linkBox(0).isEmpty());
        QDesktopServices::setUrlHandler("http", this, "browse");
        const auto restore = qScopeGuard([] { QDesktopServices::unsetUrlHandler("http"); });
        QTest::mouseClick(table->viewport(), Qt::LeftButton, {}, table->linkBox(2).center());
        QVERIFY(desk.select("Services", "web"));
        QVERIFY(desk.click("Open in browser"));
        const QUrl link("http://localhost:" + desk.stack().snapshot().services[2].portNumbers().value(0));
        QCOMPARE(m_browsed, (QList{link, link}));
    }

    void withTheWindowClosedPortsAreFoundOnlyWhenTheMenuOpens() {
        const QString port = freePort();
        Desk desk(dbOn(port));
        desk.window().hide();
        ui::TrayMenu menu(desk.app().workspace());
        QVERIFY(eventually([&] { return desk.stack().canStart(); }));
        desk.stack().start();
        QVERIFY(eventually(
            [&] { return desk.stack().snapshot().services.value(1).state == control::ServiceState::Finished; }));
        QVERIFY(desk.stack().snapshot().services[0].ports.isEmpty());
        menu.popup({});
        QVERIFY(eventually([&] { return menuEntry(menu, {"db — Running, port " + port}) != nullptr; }));
    }

    void checkoutsOfOneNameAreToldApartByTheirFolders() {
        const QString yaml = "name: shop\nservices: {web: {command: <web>}}";
        Desk desk(yaml);
        desk.useFolder("other");
        desk.setFile(yaml);
        ui::Workspace &workspace = desk.app().workspace();
        const ui::OpenStack *other = workspace.open(desk.file());
        QVERIFY(other && eventually([&] { return workspace.labelOf(*other) == "shop (other)"; }));
        QCOMPARE(workspace.labelOf(*workspace.stacks().first()), "shop (project)");
    }

    void aStrangerIsNamedAndCannotBeStopped() {
        const QString port = freePort();
        Desk desk(dbOn(port));
        QProcess &stranger = startStranger(desk, "127.0.0.1", port);
        QVERIFY(serverListens(desk, port));
        QVERIFY(desk.click("Start all"));
        QVERIFY(desk.reads(QString("db cannot use port %1, which is held by test-server (pid %2).")
                               .arg(port)
                               .arg(stranger.processId())));
        QVERIFY(!desk.find<QPushButton>("Stop it and start this one"));
        stranger.kill();
        QVERIFY(stranger.waitForFinished());
        QVERIFY(desk.click("Try again"));
        QVERIFY(desk.sees("seed done"));
        QVERIFY(eventually([&] { return !desk.labels().contains("cannot use port"); }));
    }

    void aHolderThatIsOursCanBeStopped() {
        const QString port = freePort();
        Desk desk(dbOn(port));
        desk.useFolder("other");
        desk.setFile("services:\n  cache: {command: " + serverCommand({"127.0.0.1", port}) + ", ready: {tcp: " + port +
                     "}}\n");
        QCOMPARE(desk.run({"up", "--detach"}).status, 0);
        QVERIFY(desk.click("Start all"));
        QVERIFY(desk.reads("the service cache of other"));
        QVERIFY(desk.click("Stop it and start this one"));
        QVERIFY(desk.sees("seed done"));
        QCOMPARE(desk.service("cache")["state"].toString(), "stopped");
    }

    void theEditorSetsPortsAndARenameKeepsTheirReferences() {
        Desk desk("services:\n  db:\n    command: serve\n    ports:\n      PORT: auto\n"
                  "  web:\n    command: web ${db.PORT} # stays\n");
        QVERIFY(desk.select("Services", "db"));
        QVERIFY(desk.click("Edit the service"));
        QVERIFY(desk.type("Ports", "PORT=70000"));
        QVERIFY(desk.reads("a port from 1 to 65535"));
        QVERIFY(desk.type("Ports", "PORT=auto, ADMIN=9000"));
        QVERIFY(desk.type("Name", "store"));
        QVERIFY(desk.showTab("Stopping"));
        QVERIFY(desk.type("Leave running", "tmux, ssh-agent"));
        QVERIFY(desk.click("Save"));
        QVERIFY(desk.rowReads("Services", "store", "Stopped"));
        const QByteArray file = desk.read("lastcall.yaml");
        QVERIFY2(file.contains("      PORT: auto\n      ADMIN: 9000\n") && file.contains("leave: [tmux, ssh-agent]"),
                 file);
        QVERIFY2(file.contains("${store.PORT}") && file.endsWith(" # stays\n"), file);
    }
};

LASTCALL_TEST(PortsTest, "ports")

} // namespace lastcall::test

#include "ports_test.moc"
