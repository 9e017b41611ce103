#include "tests/gui/desk.h"
#include "tests/support/brief_reader.h"
#include "ui/platform/desktop.h"

#include <QDir>
#include <QTemporaryDir>

namespace lastcall::test {

/// A message goes away when it no longer holds.
class MessagesTest : public QObject {
    Q_OBJECT

    [[nodiscard]] static bool stopsReading(Desk &desk, const QString &text) {
        return eventually([&] { return !desk.labels().contains(text); });
    }

private slots:
    void aFailureToOpenLastsUntilTheUserDoesSomethingElse() {
        Desk desk;
        desk.setFile("services: {web: <web>}");
        const auto failToOpen = [&] { return desk.drop({desk.path("gone.yaml")}) && desk.reads("no such file"); };
        QVERIFY(failToOpen());
        QVERIFY(desk.drop({desk.path()}));
        QVERIFY(stopsReading(desk, "no such file"));
        QVERIFY(failToOpen());
        QVERIFY(desk.startAll({"web"}));
        QVERIFY(stopsReading(desk, "no such file"));
        QVERIFY(failToOpen());
        QVERIFY(desk.click("Stop all"));
        QVERIFY(stopsReading(desk, "no such file"));
    }

    void aFileThatOpensDoesNotHideOneThatDoesNot() {
        Desk desk;
        desk.setFile("services: {web: <web>}");
        desk.app().run({desk.path("gone.yaml"), desk.file()});
        QVERIFY(desk.rowReads("Services", "web", "Running"));
        QVERIFY(desk.reads("no such file"));
    }

    void aFailureToSaveTheSettingsLastsUntilTheyAreSaved() {
        Desk desk;
        const QString file = ui::settingsFolder() + "/tray.json";
        const auto remember = [&](const QByteArray &geometry) {
            desk.app().workspace().preferences().change([&](auto &values) { values.geometry = geometry; });
        };
        QVERIFY(QDir().mkpath(file));
        remember("one");
        QVERIFY(desk.reads("Cannot save the settings"));
        QVERIFY(QDir().rmdir(file));
        remember("two");
        QVERIFY(stopsReading(desk, "Cannot save the settings"));
    }

    void aProgramThatReadsTheSettingsIsNoFailureToSaveThem() {
        const QTemporaryDir folder;
        const QString file = folder.filePath("tray.json");
        ui::Preferences preferences(file);
        QStringList outcomes;
        connect(&preferences, &ui::Preferences::saved, this, [&] { outcomes << "saved"; });
        connect(&preferences, &ui::Preferences::saveFailed, this, [&](const QString &cause) { outcomes << cause; });
        preferences.change([](auto &values) { values.geometry = "one"; });
        QVERIFY(eventually([&] { return outcomes.size() == 1; }));

        const BriefReader reader(file);
        QVERIFY(reader.opened());
        preferences.change([](auto &values) { values.geometry = "two"; });
        QVERIFY(eventually([&] { return outcomes.size() == 2; }));
        QCOMPARE(outcomes, QStringList({"saved", "saved"}));
        QCOMPARE(ui::Preferences(file).values().geometry, "two");
    }

    void anErrorInAnotherFileOfTheStackLastsUntilThatIsMended() {
        Desk desk("services: {web: <web>}");
        QVERIFY(desk.rowReads("Services", "web", "Stopped"));
        desk.write(".env", "A='never closed\n");
        desk.stack().checkFile();
        QVERIFY(desk.reads(".env, line 1"));
        desk.write(".env", "A=1\n");
        QVERIFY(stopsReading(desk, ".env, line 1"));
    }

    void aRefusalLastsUntilTheFileChangesOrTheStackStartsOrEnds() {
        Desk desk("services: {web: <web>}");
        QVERIFY(desk.rowReads("Services", "web", "Stopped"));
        const auto refuse = [&] {
            desk.stack().complain("Not now");
            return desk.reads("Not now");
        };
        QVERIFY(refuse());
        desk.setFile("services: {db: <db>}");
        QVERIFY(stopsReading(desk, "Not now"));
        QVERIFY(refuse());
        QVERIFY(desk.up({"db"}));
        QVERIFY(stopsReading(desk, "Not now"));
        QVERIFY(refuse());
        QCOMPARE(desk.run({"down"}).status, 0);
        QVERIFY(stopsReading(desk, "Not now"));
    }

    void aFailedReloadLastsUntilTheServiceIsMended() {
        Desk desk("services: {web: <web>}");
        QVERIFY(desk.startAll({"web"}));
        desk.setFile("services: {web: [no-such-program]}");
        QVERIFY(desk.click("Reload"));
        QVERIFY(eventually([&] { return !desk.stack().message().ok(); }));
        desk.setFile("services: {web: <web>}");
        QCOMPARE(desk.run({"restart", "web"}).status, 0);
        QVERIFY(eventually([&] { return desk.stack().message().ok(); }));
    }
};

LASTCALL_TEST(MessagesTest, "messages")

} // namespace lastcall::test

#include "messages_test.moc"
