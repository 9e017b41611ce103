#include "core/config/load.h"
#include "tests/gui/desk.h"

#include <QComboBox>
#include <QLineEdit>
#include <QListWidget>
#include <QPlainTextEdit>
#include <QPushButton>

namespace lastcall::test {

class EditingTest : public QObject {
    Q_OBJECT

    static QString commented() {
        return "# The shop\nservices:\n  db: <db>  # holds the orders\n\n  web:\n    command: <web>\n"
               "    depends_on: [db]  # it needs them\n    stop: {timeout: 20s}\n";
    }

    static bool edit(Desk &desk, const QString &service) {
        return desk.select("Services", service) && desk.click("Edit the service") && desk.seesDialog();
    }

    static void tick(Desk &desk, const QString &list, const QString &name) {
        auto *view = desk.find<QListWidget>(list);
        view->setCurrentItem(view->findItems(name, Qt::MatchExactly).value(0));
        QTest::keyClick(view, Qt::Key_Space);
    }

private slots:
    void aChangeKeepsTheRestOfTheFileAndRestartsOnlyThatService() {
        Desk desk(commented());
        QByteArray text = desk.read("lastcall.yaml");
        QVERIFY(desk.startAll({"db", "web"}));
        QVERIFY(edit(desk, "web"));
        QVERIFY(desk.type("Variables", "PORT=3000"));
        QVERIFY(desk.showTab("Stopping"));
        QVERIFY(desk.type("Kill it after", "7s"));
        QVERIFY(desk.click("Save"));
        QVERIFY(desk.sees("web up", 2));
        QCOMPARE(desk.read("lastcall.yaml"), text.replace("20s", "7s") + "    env:\n      PORT: 3000\n");
        QCOMPARE(desk.events().count("db up"), 1);
        QVERIFY(desk.seesNoDialog());
        QVERIFY(eventually([&] { return desk.stack().pendingChanges().isEmpty(); }));
    }

    void theRareSettingsChangeNothingElseOfTheirKeys() {
        Desk desk("services:\n  db: {command: x, restart: always, log_file: {path: old.log, max_size: 1MB}}\n"
                  "  web: {command: x}\n");
        const auto service = [&](const QString &name) {
            const QList<config::Service> all =
                config::loadStack(desk.file(), {}).stack.value_or(config::Stack()).services;
            const auto found = std::ranges::find(all, name, &config::Service::name);
            return found == all.end() ? config::Service() : *found;
        };
        const auto written = [&](const QByteArray &text) {
            desk.write("expected.yaml", text);
            return config::loadStack(desk.path("expected.yaml"), {}).stack.value_or(config::Stack()).services.value(0);
        };
        QVERIFY(edit(desk, "db") && desk.showTab("More"));
        QCOMPARE(desk.find<QPlainTextEdit>("Log files")->toPlainText(), "{max_size: 1MB, path: old.log}");
        QVERIFY(desk.type("Log files", "{path: [") && desk.reads("has no path"));
        desk.find<QPlainTextEdit>("Log files")->setPlainText("{max_size: 1MB, path: new.log}\nsecond.log");
        QVERIFY(desk.type("Total restart limit", "4"));
        QVERIFY(desk.click("Save") && desk.seesNoDialog());
        QVERIFY2(service("db") == written("services: {db: {command: x, restart: {when: always, total: 4},"
                                          " log_file: [{path: new.log, max_size: 1MB}, second.log]}}"),
                 desk.read("lastcall.yaml"));

        QVERIFY(edit(desk, "web") && desk.showTab("More"));
        QVERIFY(desk.type("Umask", "027") && desk.type("Must stay up for", "2s"));
        QVERIFY(desk.type("Retries of a failed start", "5"));
        QVERIFY(desk.click("Save") && desk.seesNoDialog());
        QVERIFY2(service("web") == written("services: {web: {command: x, umask: '027',"
                                           " restart: {when: never, min_uptime: 2s, start_retries: 5}}}"),
                 desk.read("lastcall.yaml"));
        QCOMPARE(service("web").name, "web");
    }

    void aWarningThatTheEditBringsIsShownAndDoesNotStopIt() {
        Desk desk("services: {db: {command: x, watch: [gone]}, web: {command: x}}");
        QVERIFY(edit(desk, "web") && desk.reads("All is in order"));
        QVERIFY(desk.showTab("More") && desk.type("Log files", "."));
        QVERIFY(desk.reads("You cannot write"));
        QVERIFY(desk.click("Save") && desk.seesNoDialog());
        QVERIFY(desk.read("lastcall.yaml").contains("log_file: ."));
    }

    void savingWithoutAChangeChangesNoByte() {
        Desk desk;
        const QByteArray text = "x-base: &base {restart: 'yes', env: [A=1]}\r\nservices:\r\n  web:\r\n    <<: *base\r\n"
                                "    command: |\r\n      one\r\n      two\r\n    task: no\r\n    ready: {log: x}\r\n";
        desk.write("lastcall.yaml", text);
        desk.app().workspace().open(desk.file());
        QVERIFY(edit(desk, "web"));
        QVERIFY(desk.click("Save"));
        QVERIFY(desk.seesNoDialog());
        QCOMPARE(desk.read("lastcall.yaml"), text);
    }

    void mistakesShowAsTheUserTypes() {
        Desk desk(commented());
        QVERIFY(desk.click("Add a service to this stack"));
        QVERIFY(desk.type("Name", "db"));
        QVERIFY(desk.type("Command", "serve"));
        QVERIFY(desk.reads("already a service, a hook or a group named “db”"));
        QVERIFY(!desk.find<QPushButton>("Add")->isEnabled());
        QVERIFY(desk.type("Name", "api"));
        QVERIFY(desk.showTab("Starting"));
        tick(desk, "Starts after", "web");
        desk.find<QComboBox>("Ready when")->setCurrentIndex(1);
        QVERIFY(desk.type("What to wait for", "70000"));
        QVERIFY(desk.reads("a port from 1 to 65535"));
        QVERIFY(desk.type("What to wait for", "7000"));
        QVERIFY(desk.click("Add"));
        QVERIFY(desk.rowReads("Services", "api", "Stopped"));
        QVERIFY(desk.read("lastcall.yaml")
                    .endsWith("\n\n  api:\n    command: serve\n    depends_on: [web]\n    ready:\n      tcp: 7000\n"));
    }

    void aWatchKeepsItsCommentsWhenItGetsMoreKeys() {
        Desk desk("services:\n  web:\n    command: <web>\n    watch:\n      - a.txt  # the code\n");
        desk.write("a.txt", "1");
        const QByteArray text = desk.read("lastcall.yaml");
        QVERIFY(edit(desk, "web"));
        QVERIFY(desk.showTab("Running again"));
        QCOMPARE(desk.find<QPlainTextEdit>("Watch")->toPlainText(), "a.txt");
        QVERIFY(desk.type("Ignore", "[a"));
        QVERIFY(desk.reads("a [ is never closed"));
        QVERIFY(desk.type("Ignore", "*.log"));
        QVERIFY(desk.type("Wait for quiet", "50ms"));
        QVERIFY(desk.click("Save"));
        QVERIFY(desk.seesNoDialog());
        QCOMPARE(desk.read("lastcall.yaml"),
                 text.left(text.indexOf("      - a.txt")) +
                     "      paths:\n        - a.txt  # the code\n      delay: 50ms\n      ignore: [\"*.log\"]\n");
    }

    void aScheduleIsCheckedAndSaved() {
        Desk desk("services:\n  prune:\n    command: x\n");
        QVERIFY(edit(desk, "prune"));
        QVERIFY(desk.showTab("Running again"));
        QVERIFY(desk.type("Schedule", "0 25 * * *"));
        QVERIFY(desk.reads("the hour cannot be"));
        QVERIFY(desk.type("Schedule", "*/5 3 * * *"));
        QVERIFY(desk.type("Watch", "src"));
        QVERIFY(desk.click("Save"));
        QVERIFY(desk.seesNoDialog());
        QCOMPARE(desk.read("lastcall.yaml"),
                 "services:\n  prune:\n    command: x\n    watch: [src]\n    schedule: \"*/5 3 * * *\"\n");
    }

    void aServiceFoundsJoinsAndLeavesGroups() {
        const QByteArray services = "services:\n  db: x\n  web: y\n";
        Desk desk(services);
        QVERIFY(edit(desk, "db"));
        QVERIFY(desk.showTab("Groups"));
        QVERIFY(desk.type("New group", "web"));
        QVERIFY(desk.reads("already a service, a hook or a group named “web”"));
        QVERIFY(desk.type("New group", "all"));
        QVERIFY(desk.click("Save"));
        QVERIFY(desk.seesNoDialog());
        QCOMPARE(desk.read("lastcall.yaml"), services + "groups:\n  all: [db]\n");

        for (const auto &[service, groups] : {std::pair("web", "groups:\n  all: [db, web]\n"),
                                              std::pair("db", "groups:\n  all: [web]\n"), std::pair("web", "")}) {
            QVERIFY(edit(desk, service));
            QVERIFY(desk.showTab("Groups"));
            tick(desk, "In the groups", "all");
            QVERIFY(desk.click("Save"));
            QVERIFY(desk.seesNoDialog());
            QCOMPARE(desk.read("lastcall.yaml"), services + groups);
        }
    }

    void aHookIsAddedToTheRunningPlanChangedAndRemoved() {
        Desk desk(commented());
        QVERIFY(desk.startAll({"web"}));
        QVERIFY(desk.showTab("Hooks"));
        QVERIFY(desk.click("Add a hook"));
        QVERIFY(desk.type("Name", "dump"));
        QVERIFY(desk.type("Command", "dump it"));
        tick(desk, "Runs after", "db");
        tick(desk, "Runs before", "web");
        QVERIFY(desk.reads("ycle"));
        tick(desk, "Runs before", "web");
        QVERIFY(desk.click("Add"));
        QVERIFY(desk.rowReads("Shutdown plan", "dump", "dump it|db|"));

        QVERIFY(desk.select("Shutdown plan", "dump"));
        QVERIFY(desk.click("Edit the hook"));
        QVERIFY(desk.type("Name", "back-up"));
        QVERIFY(desk.click("Save"));
        QVERIFY(desk.select("Shutdown plan", "back-up"));
        QVERIFY(desk.click("Remove the hook"));
        QVERIFY(desk.click("Remove"));
        QVERIFY(eventually([&] { return desk.keys("Shutdown plan") == QStringList{"Stop", "web", "db"}; }));
    }

    void removingAServiceStopsItAndDropsWhatWaitedForIt() {
        Desk desk(commented());
        QVERIFY(desk.startAll({"db", "web"}));
        QVERIFY(desk.select("Services", "db"));
        QVERIFY(desk.click("Remove the service"));
        QVERIFY(desk.click("Remove"));
        QVERIFY(desk.sees("db done"));
        QVERIFY(eventually([&] { return desk.keys("Services") == QStringList{"web"}; }));
        QVERIFY(!desk.read("lastcall.yaml").contains("depends_on"));
    }

    void anEditMadeMeanwhileIsNeverOverwritten() {
        Desk desk(commented());
        QVERIFY(edit(desk, "web"));
        QVERIFY(desk.type("Web address", "http://localhost:1"));
        QVERIFY(desk.showTab("Stopping"));
        QVERIFY(desk.type("Kill it after", "7s"));
        QVERIFY(desk.reads("All is in order"));
        const QByteArray theirs = "# From the editor\n" + desk.read("lastcall.yaml").replace("20s", "9s");
        desk.write("lastcall.yaml", theirs);
        QVERIFY(desk.click("Save"));
        QVERIFY(desk.reads("changed meanwhile"));
        QCOMPARE(desk.read("lastcall.yaml"), theirs);
        QCOMPARE(desk.find<QLineEdit>("Kill it after")->text(), "9s");
        QVERIFY(desk.click("Save"));
        QVERIFY(desk.seesNoDialog());
        QCOMPARE(desk.read("lastcall.yaml"), theirs + "    url: http://localhost:1\n");
    }

    void aChangedFileOffersAReloadAndABrokenOneShowsItsLine() {
        Desk desk("services:\n  web: <web>\n");
        QVERIFY(desk.startAll({"web"}));
        QVERIFY(desk.rowReads("Services", "web", "Running"));
        desk.setFile("services:\n  web: <web>\n  db: {comand: x}\n");
        QVERIFY(desk.reads("lastcall.yaml, line 3"));
        QVERIFY(desk.reads("db: {comand: x}"));
        QVERIFY(desk.rowReads("Services", "web", "Running"));

        QVERIFY(QFile::remove(desk.file()));
        QVERIFY(desk.reads("annot read"));
        desk.setFile("services:\n  web: <web>\n  db: <db>\n");
        QVERIFY(desk.click("Reload"));
        QVERIFY(desk.rowReads("Services", "db", "db|"));
        QVERIFY(eventually([&] { return !desk.find<QPushButton>("Reload"); }));

        desk.setFile("services:\n  web: <web>\n");
        QVERIFY(desk.reads("Removed: db."));
        QCOMPARE(desk.run({"reload"}).status, 0);
        QVERIFY(eventually([&] { return !desk.find<QPushButton>("Reload"); }));
    }

    void aLocalFileIsFollowedAsItComesAndGoes() {
        Desk desk("services:\n  web: <web>\n");
        QVERIFY(desk.startAll({"web"}));
        desk.write("lastcall.local.yaml", "services:\n  web: {evn: x}\n");
        QVERIFY(desk.reads("lastcall.local.yaml, line 2"));
        desk.write("lastcall.local.yaml", "services:\n  web: {env: {LEVEL: debug}}\n");
        QVERIFY(desk.reads("Changed: web."));
        QVERIFY(QFile::remove(desk.path("lastcall.local.yaml")));
        QVERIFY(eventually([&] { return !desk.find<QPushButton>("Reload"); }));
    }

    void theOfferToReloadStaysWhileAnOldCommandRuns() {
        Desk desk("services:\n  web: <web>\n");
        QVERIFY(desk.startAll({"web"}));
        desk.setFile("services:\n  web: <web say=new>\n");
        QVERIFY(desk.reads("Changed: web."));
        // The engine sends its whole state again, with the same shutdown steps from the file.
        QCOMPARE(desk.run({"hooks", "add", "extra", "--", "unused"}).status, 0);
        QVERIFY(eventually([&] { return desk.stack().snapshot().plan.size() == 2; }));
        QCOMPARE(desk.stack().pendingChanges().changed, QStringList{"web"});
        QCOMPARE(desk.run({"restart", "web"}).status, 0);
        QVERIFY(eventually([&] { return !desk.find<QPushButton>("Reload"); }));
    }

    void aChangedEnvFileIsNoticedWhenTheUserComesBack() {
        Desk desk;
        desk.write(".env", "COLOUR=red\n");
        desk.setFile("env_file: .env\nservices:\n  web: <web>\n");
        desk.app().workspace().open(desk.file());
        QVERIFY(desk.startAll({"web"}));
        QVERIFY(desk.rowReads("Services", "web", "Running"));
        desk.window().hide();
        desk.write(".env", "COLOUR=blue\n");
        desk.window().present();
        QVERIFY(desk.reads("Changed: web."));
        QVERIFY(desk.click("Reload"));
        QVERIFY(desk.sees("web up", 2));
    }

    void aFolderWithOnlyAnotherToolsFileOpensAsItIs() {
        Desk desk;
        desk.write("process-compose.yaml", "processes: {composed: {command: x}}");
        desk.app().workspace().open(desk.path());
        QVERIFY(desk.rowReads("Services", "composed", "Stopped"));
    }

    void aProcfileIsConvertedBeforeItIsEdited() {
        Desk desk;
        desk.write("Procfile", "web: serve it\n");
        desk.app().workspace().open(desk.path("Procfile"));
        QVERIFY(edit(desk, "web"));
        QVERIFY(desk.click("Convert"));
        QVERIFY(eventually([&] { return desk.keys("Stacks") == QStringList{store::StackPaths(desk.file()).file()}; }));
        QCOMPARE(desk.read("Procfile"), "web: serve it\n");
        QVERIFY(edit(desk, "web"));
        QVERIFY(desk.reads("Edit “web”"));
    }
};

LASTCALL_TEST(EditingTest, "editing")

} // namespace lastcall::test

#include "editing_test.moc"
