#include "core/config/load.h"
#include "tests/gui/desk.h"
#include "ui/language/engine_phrases.h"
#include "ui/language/translations.h"
#include "ui/model/service_wording.h"
#include "ui/model/workspace.h"

#include <QMenu>
#include <QPushButton>
#include <QRegularExpression>

namespace lastcall::test {

class LanguageTest : public QObject {
    Q_OBJECT

    /// Three words in a row, which no key, name or command in these tests has.
    static bool hasEnglish(const QString &text) {
        static const QRegularExpression words("[A-Za-z]+ [a-z]+ [a-z]+");
        return text.contains(words);
    }

    std::unique_ptr<QObject> m_translations;

private slots:
    void init() {
        qputenv("LASTCALL_LANGUAGE", "zh_CN");
        m_translations = std::make_unique<QObject>();
        ui::installTranslations(ui::userLanguages(), m_translations.get());
    }

    void cleanup() {
        m_translations.reset();
        qputenv("LASTCALL_LANGUAGE", "en");
    }

    void theFirstLanguageThatThereIsWins() {
        QCOMPARE(ui::translationFor({"zh-Hans-CN"}), "zh_CN");
        QCOMPARE(ui::translationFor({"zh-SG"}), "zh_CN");
        QCOMPARE(ui::translationFor({"de-DE", "zh-CN"}), "zh_CN");
        QCOMPARE(ui::translationFor({"en-GB", "zh-CN"}), "");
        QCOMPARE(ui::translationFor({"zh-TW"}), "");
        QCOMPARE(ui::translationFor({"C"}), "");
    }

    void theWelcomeSaysThatAModelTranslatedIt() {
        Desk desk;
        QVERIFY(desk.reads("欢迎使用 Lastcall"));
        QVERIFY(desk.reads("由 AI 模型翻译"));
        QVERIFY2(!hasEnglish(desk.labels()), qPrintable(desk.labels()));
    }

    void theMenuSaysSoTooAndOffersEnglish() {
        Desk desk("services: {web: <web>}");
        QVERIFY(eventually([&] { return desk.find<QPushButton>("设置及更多") != nullptr; }));
        QMenu *menu = desk.find<QPushButton>("设置及更多")->menu();
        QVERIFY(menuEntry(*menu, {"由 AI 模型翻译"}));
        QVERIFY(!ui::Preferences::wantsEnglish(ui::Workspace::preferencesFile()));
        menuEntry(*menu, {"English"})->trigger();
        QVERIFY(eventually([] { return ui::Preferences::wantsEnglish(ui::Workspace::preferencesFile()); }));
    }

    void whatARealEngineSaysIsTranslated() {
        Desk desk("services:\n  web: <web>\n  idle: {command: x, autostart: false}\n"
                  "hooks:\n  bad: <bad run=1 status=3>\n  slow: {command: <slow>, timeout: 200ms}\n");
        QVERIFY(desk.click("全部启动"));
        QVERIFY(desk.rowReads("服务", "web", "运行中"));
        QStringList said;
        for (const session::Protection &protection : desk.stack().snapshot().protections)
            said.append(protection.detail);
        desk.stack().start({"wbe"});
        QVERIFY(eventually([&] { return !desk.stack().message().ok(); }));
        said.append(desk.stack().message().message);
        QVERIFY(desk.click("全部停止"));
        QVERIFY(eventually([&] { return !desk.stack().reports().isEmpty(); }));
        for (const store::StepReport &step : desk.stack().reports().first().steps)
            said.append(step.detail);
        QVERIFY(said.filter("ran out").size() == 1);
        for (const QString &english : std::as_const(said))
            QVERIFY2(!hasEnglish(ui::translatedPhrase(english)), qPrintable(english));
    }

    void theWindowShowsTheEnginesWordsTranslated() {
        const control::ServiceStatus unready{
            .reason = {.kind = control::Reason::Kind::NotReady, .problem = "it was waiting for input"}};
        QVERIFY(!hasEnglish(ui::ServiceWording::reason(unready)));

        Desk desk("services: {web: <web>}");
        QVERIFY(desk.click("全部启动"));
        QVERIFY(desk.rowReads("服务", "web", "运行中"));
        desk.stack().start({"wbe"});
        QVERIFY(desk.reads("wbe"));
        QVERIFY2(!hasEnglish(desk.labels()), qPrintable(desk.labels()));
        desk.write("lastcall.yaml", "services: {web: {comand: x}}");
        QVERIFY(desk.reads("“comand”"));
        QVERIFY2(!hasEnglish(desk.labels()), qPrintable(desk.labels()));
    }

    void theNotesInAReportOfTheReleaseAreTranslated() {
        for (const QString &note : {QString("Lastcall was killed%1, and what it owed was done later."),
                                    QString("The machine went down%1, and what was owed was done later.")})
            for (const char *when : {"", " during the shutdown"})
                QVERIFY2(!hasEnglish(ui::translatedPhrase(note.arg(when))), qPrintable(note.arg(when)));
    }

    void commonErrorsInAStackFileAreTranslated_data() {
        QTest::addColumn<QString>("keys");
        for (const char *keys :
             {"comand: x", "replicas: none", "task: maybe", "depends_on: [wbe]", "depends_on: [web]", "ports: {P: 0}",
              "ready: {tcp: 70000}", "ready: {http: x}", "stop: {timeout: long}", "stop: {signal: X}",
              "cwd: '${NOT_SET}'", "watch: ['[a']", "watch: ['*.{a,b}']", "watch: {delay: 1s}", "schedule: often",
              "schedule: 0 25 * * *", "schedule: 0 3 * x *", "schedule: 0 3", "schedule: 1m, restart: always"})
            QTest::newRow(keys) << QString(keys);
    }

    void commonErrorsInAStackFileAreTranslated() {
        QFETCH(const QString, keys);
        const ScratchStack stack(QString("services: {web: {command: x, %1}}").arg(keys));
        const config::Loaded loaded = config::loadStack(stack.file(), {});
        QVERIFY(!loaded.errors.isEmpty());
        const QString shown = ui::translatedPhrase(loaded.errors.first().text());
        QVERIFY2(!hasEnglish(shown), qPrintable(shown));
    }

    void theUsersOwnTextStaysAsItIs() {
        QCOMPARE(ui::translatedPhrase("something new; and more"), "something new; and more");
        QCOMPARE(ui::translatedPhrase("'%2' cannot be 'it is empty'"), "“%2”不能是“it is empty”");
        QCOMPARE(ui::translatedAction("echo it was killed"), "echo it was killed");
    }

    void inEnglishNothingIsChangedOrCredited() {
        cleanup();
        QCOMPARE(ui::translationCredit(), "");
        QCOMPARE(ui::translatedPhrase("it was killed"), "it was killed");
    }
};

LASTCALL_TEST(LanguageTest, "language")

} // namespace lastcall::test

#include "language_test.moc"
