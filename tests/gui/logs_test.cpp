#include "tests/gui/desk.h"
#include "ui/logs/ansi_colors.h"
#include "ui/logs/log_view.h"

#include <QClipboard>
#include <QFileDialog>
#include <QGuiApplication>
#include <QPushButton>
#include <QRegularExpression>
#include <QScrollBar>
#include <QTextBlock>

namespace lastcall::test {

class LogsTest : public QObject {
    Q_OBJECT

    static bool logHolds(Desk &desk, const QString &text, int times = 1) {
        return eventually([&] { return desk.log().count(text) == times; });
    }

    /// 30,000 numbered lines in several files, between two that have a needle.
    static constexpr const char *longLog =
        "logs: {max_size: 1MB, keep: 9}\nservices:\n  first: {command: <first run=1 say=old_needle>, task: true}\n"
        "  web: {command: <web flood=30000 say=new_needle>, depends_on: [first]}";

    static bool saveAs(Desk &desk, const QString &path) {
        if (!desk.click("Save the whole log…") || !desk.seesDialog())
            return false;
        auto *dialog = qobject_cast<QFileDialog *>(&desk.front());
        emit dialog->fileSelected(path);
        return dialog->close();
    }

private slots:
    void showsAllServicesOrTheSelectedOne() {
        Desk desk("services: {db: <db say=from_db>, web: <web say=from_web>}");
        QVERIFY(desk.startAll({"db", "web"}));
        QVERIFY(logHolds(desk, "from db"));
        QVERIFY(logHolds(desk, "from web"));
        QVERIFY(desk.select("Services", "web"));
        QVERIFY(logHolds(desk, "from web"));
        QVERIFY(!desk.log().contains("from db"));
        QVERIFY(desk.click("Restart"));
        QVERIFY(logHolds(desk, "from web", 2));
    }

    void coloursShowAndMarkupDoesNot() {
        // With pipes, since Wine's terminal does not understand colours.
        Desk desk("terminal: false\nservices: {web: <web say=SAID>}");
        desk.write("lastcall.yaml", desk.read("lastcall.yaml").replace("SAID", "<b>&amp; \\e[31mred"));
        QVERIFY(desk.startAll({"web"}));
        QVERIFY(logHolds(desk, "<b>&amp; red"));
        const QTextCursor red = desk.find<ui::LogView>("Log")->document()->find("; red");
        QCOMPARE(red.charFormat().foreground().color(), ui::ansiColor(1, ui::isDark(desk.window().palette()), true));
    }

    void aProgressBarStaysInOneRow() {
        ui::LogSplitter splitter;
        QList<ui::LogEntry> entries;
        for (const char *piece : {"\r10", " of 30\r", "20", "\r30"})
            splitter.append({.name = "web", .text = piece, .partial = true}, entries);
        splitter.append({.name = "web", .text = "\r"}, entries);
        QList<bool> replaces;
        for (const ui::LogEntry &entry : std::as_const(entries))
            replaces.append(entry.replaces);
        QCOMPARE(replaces, QList<bool>({false, false, true, true, false}));

        Desk desk("terminal: false\nservices: {web: <web flood=1 say=SAID>}");
        desk.write("lastcall.yaml",
                   desk.read("lastcall.yaml").replace("SAID", QByteArray("working\\r").repeated(2500) + "complete"));
        QVERIFY(desk.startAll({"web"}) && desk.select("Services", "web"));
        QVERIFY(logHolds(desk, "complete") && logHolds(desk, "000000000 "));
        QVERIFY2(!desk.log().contains("work"), qPrintable(desk.log()));
    }

    void searchHoldsTheViewStillUntilFollowingResumes() {
        Desk desk("services: {web: <web flood=100 bye=Needle>}");
        QVERIFY(desk.startAll({"web"}));
        QVERIFY(desk.select("Services", "web"));
        QVERIFY(desk.click("Restart"));
        auto *view = desk.find<ui::LogView>("Log");
        QVERIFY(eventually([&] { return view->blockCount() == 201; }));
        QVERIFY(view->verticalScrollBar()->value() > 0);
        QVERIFY(desk.type("Search the log", "absent"));
        QVERIFY(desk.reads("No match"));
        QVERIFY(desk.type("Search the log", "needle"));
        QVERIFY(desk.reads("Match 1 of 1"));
        QVERIFY(view->viewport()->rect().contains(view->cursorRect().center()));
        QVERIFY(view->verticalScrollBar()->value() < view->verticalScrollBar()->maximum());
        QCOMPARE(view->extraSelections().size(), 1);
        QVERIFY(desk.click("Copy"));
        QCOMPARE(QGuiApplication::clipboard()->text(), "Needle");

        QCOMPARE(desk.run({"restart", "web"}).status, 0);
        QVERIFY(desk.sees("web flooded", 3));
        QCOMPARE(view->blockCount(), 201);
        QVERIFY(!desk.find<QPushButton>("Follow")->isChecked());
        QVERIFY(desk.click("Follow"));
        QVERIFY(eventually([&] { return view->blockCount() == 302; }));
        QCOMPARE(view->verticalScrollBar()->value(), view->verticalScrollBar()->maximum());
        QVERIFY(desk.click("Copy"));
        QCOMPARE(QGuiApplication::clipboard()->text(), desk.log());
    }

    void searchReachesLinesThatTheViewNeverHeld() {
        Desk desk(longLog);
        QVERIFY(desk.startAll({"web"}));
        QVERIFY(logHolds(desk, "new needle"));
        const auto *view = desk.find<ui::LogView>("Log");
        const auto isAt = [&](const QString &match, const QString &line) {
            return desk.reads(match) && view->textCursor().hasSelection() &&
                   view->textCursor().block().text().contains(line);
        };
        desk.window().hide();
        desk.window().show();
        QVERIFY(logHolds(desk, "new needle"));
        QVERIFY(!desk.log().contains("old needle"));
        QVERIFY(desk.type("Search the log", "NEEDLE"));
        QVERIFY(isAt("Match 2 of 2", "new needle"));
        QVERIFY(desk.click("Earlier match"));
        QVERIFY(isAt("Match 1 of 2", "old needle"));
        QVERIFY(desk.click("Earlier match"));
        QVERIFY(isAt("Match 2 of 2", "new needle"));
        QVERIFY(desk.click("Later match"));
        QVERIFY(isAt("Match 1 of 2", "old needle"));

        QVERIFY(desk.type("Search the log", "000012345 "));
        QVERIFY(isAt("Match 1 of 1", "000012345"));
        QVERIFY(desk.log().contains("000012300 ") && desk.log().contains("000012400 "));
        QVERIFY(view->blockCount() < ui::LogView::mostLines);
        QVERIFY(desk.click("Follow"));
        QVERIFY(logHolds(desk, "new needle"));
        QVERIFY(!desk.labels().contains("Match"));
    }

    void aLogIsSavedWhole() {
        Desk desk(longLog);
        QVERIFY(desk.startAll({"web"}));
        QVERIFY(desk.select("Services", "web"));
        QVERIFY(logHolds(desk, "new needle"));
        QVERIFY(saveAs(desk, desk.path("web.log")));
        QVERIFY(desk.reads("Saved as"));
        const QStringList lines = QString::fromUtf8(desk.read("web.log")).trimmed().split('\n');
        QCOMPARE(lines.size(), 30'001);
        QVERIFY(lines.first().contains(QRegularExpression(R"(^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d\.\d{3} 000000000 )")));
        QVERIFY(lines.last().endsWith(" new needle"));

        QVERIFY(saveAs(desk, desk.path("no-folder/web.log")));
        QVERIFY(desk.reads("Cannot save the log as"));
    }

    void aFloodIsPassedOverAndTheViewStaysBounded() {
        Desk desk("services: {web: <web flood=300000 bye=the_end>}");
        QVERIFY(desk.select("Services", "web"));
        QVERIFY(desk.startAll({"web"}));
        QVERIFY(desk.sees("web flooded"));
        QVERIFY(desk.click("Stop"));
        QVERIFY(logHolds(desk, "the end"));
        QVERIFY(desk.log().size() < ui::LogView::mostLetters * 11 / 10);
    }

    void aHiddenWindowHoldsNoLog() {
        Desk desk("services: {web: <web say=hello>}");
        QVERIFY(desk.startAll({"web"}));
        QVERIFY(logHolds(desk, "hello"));
        const auto *view = desk.find<ui::LogView>("Log");
        desk.window().hide();
        QVERIFY(view->document()->isEmpty());
        desk.window().show();
        QVERIFY(logHolds(desk, "hello"));
    }
};

LASTCALL_TEST(LogsTest, "logs")

} // namespace lastcall::test

#include "logs_test.moc"
