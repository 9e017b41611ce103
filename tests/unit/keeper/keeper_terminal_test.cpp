#include "core/screen/screen.h"
#include "tests/support/suite.h"
#include "tests/unit/keeper/fake_host.h"

#include <QTest>

namespace lastcall::test {

class KeeperTerminalTest : public QObject {
    Q_OBJECT

    static constexpr std::chrono::seconds aWhile{20};

    static void startInTerminal(FakeHost &host) {
        host.command.wantsTerminal = true;
        host.start();
    }

    static void wake(FakeHost &host) { host.order(keeper::Forward{}); }

    static FakeTerminal::Viewer &attach(FakeHost &host, const std::string &address, screen::Size size = {}) {
        FakeTerminal::Viewer &viewer = host.fakeTerminal.viewers[address];
        host.order(keeper::Attach{address});
        viewer.says(keeper::Resize{size});
        wake(host);
        return viewer;
    }

    static FakeTerminal::Viewer &attachAndLend(FakeHost &host) {
        FakeTerminal::Viewer &viewer = attach(host, "lender");
        viewer.says(keeper::Lend{.shown = std::ssize(viewer.takeShown())});
        wake(host);
        return viewer;
    }

    /// "-" while it does not wait.
    static std::string promptOf(const FakeHost &host) {
        const auto prompts = host.received<keeper::Prompt>();
        return !prompts.empty() && prompts.back().waiting ? prompts.back().text : "-";
    }

private slots:
    void withNoTerminalToBeHadTheCommandRunsWithPipes() {
        FakeHost host;
        host.fakeTerminal.problem = "none left";
        startInTerminal(host);
        QCOMPARE(host.received<keeper::NoTerminal>().at(0).cause, "none left");
        QVERIFY(!host.received<keeper::Started>().at(0).slot.terminal);
        QCOMPARE(host.calls(), QStringList{"launch"});
    }

    void aViewerGetsTheScreenAndThenWhatFollows() {
        FakeHost host;
        startInTerminal(host);
        host.prints("before\r\n");
        FakeTerminal::Viewer &viewer = attach(host, "first");
        host.prints("after");
        const auto shown = viewer.takeShown();
        QCOMPARE(shown.size(), 2U);
        QVERIFY(shown[0].restart && shown[0].bytes.starts_with("before"));
        QVERIFY(!shown[1].restart);
        QCOMPARE(shown[1].bytes, "after");
    }

    void aRigidViewerGetsPicturesThatFitWhileTheSizeIsAnothers() {
        FakeHost host;
        startInTerminal(host);
        FakeTerminal::Viewer &wide = attach(host, "wide", {60, 5});
        wide.says(keeper::Resize{{60, 5}, true});
        wide.says(keeper::Lend{.shown = std::ssize(wide.takeShown())});
        attach(host, "narrow", {10, 8});
        host.prints("0123456789ab\x1b[1;1HX");
        screen::Screen terminal({60, 5});
        for (const keeper::Shown &shown : wide.takeShown()) {
            QVERIFY(!shown.restart);
            terminal.feed(shown.bytes, {});
        }
        QCOMPARE(wide.returned.size(), 1U);
        QVERIFY(wide.written.empty());
        QCOMPARE(terminal.cursorText(), "X123456789");
        terminal.feed("\n", {});
        QCOMPARE(terminal.cursorText(), "ab");

        wide.says(keeper::Keys{"k"});
        wake(host);
        host.prints("live");
        const auto shown = wide.takeShown();
        QCOMPARE(shown.size(), 2U);
        QVERIFY(shown[0].restart && shown[1].bytes == "live");
    }

    void aTinyTerminalGrowsWhenItsLastViewerLeaves() {
        FakeHost host;
        startInTerminal(host);
        FakeTerminal::Viewer &first = attach(host, "first", {91, 4});
        FakeTerminal::Viewer &second = attach(host, "second", {91, 4});
        first.gone = true;
        wake(host);
        QVERIFY(host.fakeTerminal.size == (screen::Size{91, 4}));
        second.gone = true;
        wake(host);
        QVERIFY(host.fakeTerminal.size == (screen::Size{91, 24}));
        QVERIFY(host.received<keeper::Resize>().back().size == host.fakeTerminal.size);
    }

    void aLentTerminalCarriesPlainTextBothWays() {
        FakeHost host;
        startInTerminal(host);
        FakeTerminal::Viewer &viewer = attachAndLend(host);
        viewer.keys = "ls\r";
        wake(host);
        host.prints("ls\r\n");
        QCOMPARE(host.fakeTerminal.typed, "ls\r");
        QCOMPARE(viewer.written, "ls\r\n");
        QVERIFY(viewer.takeShown().empty() && viewer.returned.empty());

        viewer.keys = "a\x1dz";
        wake(host);
        host.prints("later");
        QCOMPARE(viewer.takeShown().at(0).bytes, "later");
        QCOMPARE(viewer.returned, std::vector<std::string>{"a\x1dz"});
        QCOMPARE(host.fakeTerminal.typed, "ls\r");
    }

    void whatALentTerminalMustNotOrCannotTakeGoesThroughTheViewer() {
        for (const auto &[output, written] : {std::pair("a\x1b[?25lb", ""), std::pair("abcdef", "abcd")}) {
            FakeHost host;
            startInTerminal(host);
            FakeTerminal::Viewer &viewer = attachAndLend(host);
            viewer.room = 4;
            host.prints(output);
            QCOMPARE(viewer.written, written);
            QCOMPARE(viewer.written + viewer.takeShown().at(0).bytes, output);
            QCOMPARE(viewer.returned.size(), 1U);
        }
    }

    void anOfferIsVoidIfOutputIsOnItsWayAndIsRefusedIfTheTerminalCannotBeOpened() {
        FakeHost host;
        startInTerminal(host);
        FakeTerminal::Viewer &viewer = attach(host, "lender");
        host.prints("first");
        viewer.says(keeper::Lend{.shown = 1});
        wake(host);
        host.prints("second");
        QCOMPARE(viewer.takeShown().size(), 3U);
        QVERIFY(viewer.written.empty() && viewer.returned.empty());

        viewer.canBeBorrowed = false;
        viewer.says(keeper::Lend{.shown = 3});
        wake(host);
        QVERIFY(viewer.takeShown().empty());
        QCOMPARE(viewer.returned.size(), 1U);
    }

    void keysFromTheViewerEndItsLoan() {
        FakeHost host;
        startInTerminal(host);
        FakeTerminal::Viewer &viewer = attachAndLend(host);
        viewer.says(keeper::Keys{"a"});
        viewer.keys = "b";
        wake(host);
        QCOMPARE(host.fakeTerminal.typed, "a");
    }

    void theSizeIsThatOfTheViewerWhoLastActed() {
        FakeHost host;
        startInTerminal(host);
        FakeTerminal::Viewer &narrow = attach(host, "narrow", {60, 20});
        attach(host, "wide", {200, 50});
        QCOMPARE(host.fakeTerminal.size, (screen::Size{200, 50}));
        QCOMPARE(narrow.takeShown().back().size, (screen::Size{200, 50}));
        narrow.says(keeper::Keys{"x"});
        wake(host);
        QCOMPARE(host.fakeTerminal.size, (screen::Size{60, 20}));
        QCOMPARE(host.fakeTerminal.typed, "x");
        QCOMPARE(host.received<keeper::Resize>().back().size, (screen::Size{60, 20}));
    }

    void aFrozenViewerMissesOutputAndThenGetsTheScreenAgain() {
        FakeHost host;
        startInTerminal(host);
        FakeTerminal::Viewer &viewer = attach(host, "frozen");
        viewer.takes = 0;
        const std::string line = std::string(60'000, 'x') + "\r\n";
        for (int count = 0; count < 50; ++count)
            host.prints(line);
        host.prints("the last words");
        viewer.takes = std::string::npos;
        wake(host);
        const auto shown = viewer.takeShown();
        QVERIFY(shown.size() < 10);
        QVERIFY(shown.back().restart && shown.back().bytes.find("the last words") != std::string::npos);
    }

    void aViewerThatIsBehindAtTheEndGetsTheRestOrElseTheLastScreen() {
        for (const int lines : {1, 3, 50}) {
            FakeHost host;
            startInTerminal(host);
            FakeTerminal::Viewer &viewer = attach(host, "slow");
            viewer.takeShown();
            viewer.takes = 1000; // It stops within a message.
            for (int count = 0; count < lines; ++count)
                host.prints(std::string(60'000, 'x') + "\r\n");
            host.prints("the last words");
            host.mainExits(0);
            const auto shown = viewer.takeShown();
            QCOMPARE(shown.size(), 2U);
            QCOMPARE(shown[0].bytes.size(), 60'002U);
            QCOMPARE(shown[1].restart, lines > 1);
            QVERIFY(shown[1].bytes.find("the last words") != std::string::npos);
        }
    }

    void aViewerIsToldTheWayBelowTheLastScreen() {
        for (const auto &[output, way] : {std::pair("", "\r"), std::pair("one\r\n", "\r"), std::pair("open", "\r\n"),
                                          std::pair("one\r\ntwo\r\nthree\x1b[H", "\r\n\n\n"),
                                          std::pair("\x1b[?1049hmenu", "none"), std::pair("\x1b[2;5rpart", "none")}) {
            FakeHost host;
            startInTerminal(host);
            FakeTerminal::Viewer &viewer = attach(host, "viewer");
            host.prints(output);
            host.mainExits(0);
            viewer.takeShown();
            QCOMPARE(viewer.wayBelow, way);
        }
    }

    void keysWaitForACommandThatIsNotReadingUpToALimit() {
        FakeHost host;
        startInTerminal(host);
        host.fakeTerminal.takesKeys = false;
        FakeTerminal::Viewer &viewer = attach(host, "paster");
        viewer.says(keeper::Keys{std::string(5'000'000, 'k')});
        wake(host);
        host.fakeTerminal.takesKeys = true;
        wake(host);
        QCOMPARE(host.fakeTerminal.typed.size(), 1024U * 1024U);
    }

    void aQuestionIsAnsweredWithNoViewer() {
        FakeHost host;
        startInTerminal(host);
        host.prints("abc\x1b[6n");
        QCOMPARE(host.fakeTerminal.typed, "\x1b[1;4R");
    }

    void aPromptIsReportedUntilItIsAnswered() {
        FakeHost host;
        startInTerminal(host);
        host.fakeTerminal.signs.reading = host.fakeTerminal.hasThreads = true;
        host.prints("\x1b[1m(Pdb) ");
        host.timePasses(aWhile);
        QCOMPARE(promptOf(host), "(Pdb)");
        host.prints("another thread speaks\r\n");
        host.timePasses(aWhile);
        QCOMPARE(promptOf(host), "(Pdb)");
        host.fakeTerminal.signs.reading = false;
        attach(host, "typist").says(keeper::Keys{"c\r"});
        wake(host);
        QCOMPARE(promptOf(host), "-");
        host.timePasses(aWhile);
        QVERIFY(!host.hasTimer());
    }

    void aPromptThatWrapsIsReportedWithItsStartAndItsEnd() {
        const std::string question = "Delete every table in the production database? [y/N]";
        const std::string endless = std::string(260, 'x') + question;
        for (const std::string &asked : {question, endless}) {
            FakeHost host;
            host.command.size = {.columns = 26, .rows = 24};
            startInTerminal(host);
            host.fakeTerminal.signs.reading = true;
            host.prints(std::string(30, '-') + "\r\n" + asked + ' ');
            host.timePasses(aWhile);
            QCOMPARE(promptOf(host), asked == question
                                         ? question
                                         : endless.substr(0, 100) + "…" + endless.substr(endless.size() - 100));
        }
    }

    void whatIsNoPrompt_data() {
        QTest::addColumn<QByteArray>("output");
        QTest::addColumn<bool>("reading");
        QTest::addColumn<bool>("singleKeys");
        QTest::newRow("an open line while it works") << QByteArray("Compiling... ") << false << false;
        QTest::newRow("key commands in a thread") << QByteArray("ready\r\n") << true << false;
        QTest::newRow("key commands in an event loop") << QByteArray("press h for help\r\n") << false << true;
        QTest::newRow("one on the main screen") << QByteArray("\x1b[?25l\x1b[Hload 0.1") << false << true;
        QTest::newRow("a full-screen program") << QByteArray("\x1b[?1049hmenu") << true << true;
    }
    void whatIsNoPrompt() {
        QFETCH(QByteArray, output);
        QFETCH(bool, reading);
        QFETCH(bool, singleKeys);
        FakeHost host;
        startInTerminal(host);
        host.fakeTerminal.signs = {.reading = reading, .hidden = singleKeys, .singleKeys = singleKeys};
        host.fakeTerminal.hasThreads = true;
        host.prints(output.toStdString());
        host.timePasses(aWhile);
        QCOMPARE(promptOf(host), "-");
        QVERIFY(!host.hasTimer());
    }

    void theLogGetsWhatWaitedWhenTheCommandEnds() {
        FakeHost host;
        startInTerminal(host);
        host.prints("one\r\n10%\r99%");
        host.mainExits(0);
        QCOMPARE(host.log(), (QStringList{"one", "99%"}));
    }
};

LASTCALL_TEST(KeeperTerminalTest, "keeper_terminal")

} // namespace lastcall::test

#include "keeper_terminal_test.moc"
