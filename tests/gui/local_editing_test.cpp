#include "tests/gui/desk.h"

#include <QCheckBox>
#include <QLineEdit>
#include <QProcess>
#include <QPushButton>
#include <QStandardPaths>

namespace lastcall::test {

class LocalEditingTest : public QObject {
    Q_OBJECT

    static bool edit(Desk &desk, const QString &service) {
        return desk.select("Services", service) && desk.click("Edit the service") && desk.seesDialog();
    }

private slots:
    void aLocalChangeLeavesTheSharedFileAndTakesEffect() {
        Desk desk("services:\n  web: <web>  # ours\n");
        const QByteArray shared = desk.read("lastcall.yaml");
        QVERIFY(desk.startAll({"web"}));
        QVERIFY(edit(desk, "web"));
        QVERIFY(desk.type("Variables", "DEBUG=1"));
        QVERIFY(desk.click("Only for me"));
        QVERIFY(desk.reads("lastcall.local.yaml"));
        QVERIFY(desk.click("Save"));
        QVERIFY(desk.sees("web up", 2));
        QCOMPARE(desk.read("lastcall.local.yaml"), "services:\n  web:\n    env:\n      DEBUG: 1\n");
        QCOMPARE(desk.read("lastcall.yaml"), shared);
    }

    void aLocalValueIsMarkedAndCanBeGivenUp() {
        Desk desk("services:\n  web: {command: x, url: \"http://ours\"}\n");
        desk.write("lastcall.local.yaml", "# Mine\nservices:\n  web:\n    cwd: .  # here\n    url: http://mine\n");
        QVERIFY(edit(desk, "web"));
        QCOMPARE(desk.find<QLineEdit>("Web address")->text(), "http://mine");
        QVERIFY(!desk.find<QPushButton>("“Command” is local. Go back to the shared value"));
        QVERIFY(desk.click("Only for me"));
        QVERIFY(desk.type("Web address", "http://new"));
        QVERIFY(desk.reads("would hide this change"));
        QVERIFY(desk.click("“Web address” is local. Go back to the shared value"));
        QCOMPARE(desk.find<QLineEdit>("Web address")->text(), "http://ours");
        QVERIFY(desk.type("Web address", "http://new"));
        QVERIFY(desk.click("Save"));
        QVERIFY(desk.seesNoDialog());
        QCOMPARE(desk.read("lastcall.local.yaml"), "# Mine\nservices:\n  web:\n    cwd: .  # here\n");
        QCOMPARE(desk.read("lastcall.yaml"), "services:\n  web: {command: x, url: \"http://new\"}\n");
    }

    void aServiceOfOnesOwnIsAddedRenamedAndRemoved() {
        const QByteArray shared = "services:\n  web: x\n";
        Desk desk(shared);
        QVERIFY(desk.click("Add a service to this stack"));
        QVERIFY(desk.type("Command", "mailpit"));
        QVERIFY(desk.click("Only for me"));
        QVERIFY(desk.click("Add"));
        QVERIFY(desk.seesNoDialog());
        QVERIFY(edit(desk, "mailpit"));
        QVERIFY(!desk.find<QCheckBox>("Only for me")->isEnabled());
        QVERIFY(desk.type("Name", "mail"));
        QVERIFY(desk.click("Save"));
        QVERIFY(desk.select("Services", "mail"));
        QCOMPARE(desk.read("lastcall.local.yaml"), "services:\n  mail:\n    command: mailpit\n");
        QVERIFY(desk.click("Remove the service"));
        QVERIFY(desk.click("Remove"));
        QVERIFY(eventually([&] { return desk.keys("Services") == QStringList{"web"}; }));
        QCOMPARE(desk.read("lastcall.yaml"), shared);
    }

    void aBrokenLocalFileIsLeftAlone() {
        Desk desk("services:\n  web: x\n");
        desk.write("lastcall.local.yaml", "services: [\n");
        QVERIFY(desk.click("Add a service to this stack"));
        QVERIFY(eventually([&] { return desk.stack().message().message.contains("in the local file"); }));
        QCOMPARE(desk.read("lastcall.local.yaml"), "services: [\n");
    }

    void itSaysWhenGitWouldTrackTheLocalFile() {
        if (QStandardPaths::findExecutable("git").isEmpty())
            QSKIP("git is not installed");
        Desk desk("services:\n  web: x\n");
        QCOMPARE(QProcess::execute("git", {"init", "--quiet", desk.path(".")}), 0);
        QVERIFY(edit(desk, "web"));
        QVERIFY(desk.click("Only for me"));
        QVERIFY(desk.reads("Add lastcall.local.yaml to .gitignore"));
    }
};

LASTCALL_TEST(LocalEditingTest, "local_editing")

} // namespace lastcall::test

#include "local_editing_test.moc"
