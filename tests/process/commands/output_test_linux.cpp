#include "tests/support/scratch_stack.h"
#include "tests/support/screen_linux.h"
#include "tests/support/suite.h"

#include <QTest>

namespace lastcall::test {

/// What `up` and `logs` make of the services' output.
class OutputTest : public QObject {
    Q_OBJECT

    static void writeRudeService(ScratchStack &stack) {
        stack.setFile("terminal: false\nservices: {web: {command: [cat, bytes]}}");
        stack.write("bytes", "\x1b[2J\x1b[5;5H\xc2\x9bK\x1b]52;c;eA==\a\x1b[31mred\r\n1%\rstill red\n");
    }

    /// One service prints a million numbers, and another says one thing meanwhile.
    static QString floodingStack() {
        return "terminal: false\n"
               "services:\n"
               "  loud: seq 300000; touch half; until [ -e said ]; do sleep 0.05; done; seq 300001 1000000; touch "
               "over; exec sleep 600\n"
               "  quiet: until [ -e half ]; do sleep 0.05; done; echo precious; touch said; exec sleep 600\n";
    }

private slots:
    void aTerminalGetsColoursAndNoOtherControls_data() {
        QTest::addColumn<QString>("verb");
        QTest::newRow("up") << "up";
        QTest::newRow("logs") << "logs";
    }

    void aTerminalGetsColoursAndNoOtherControls() {
        QFETCH(const QString, verb);
        ScratchStack stack;
        writeRudeService(stack);
        QCOMPARE(stack.run({"up"}).status, 0);
        Screen screen(stack, {"lastcall", verb});
        QVERIFY(screen.shows("|\x1b[0m K\x1b[31mred\x1b[0m\r\n") &&
                screen.shows("|\x1b[0m \x1b[31mstill red\x1b[0m\r\n"));

        stack.environment().insert("NO_COLOR", "1");
        QCOMPARE(ScratchStack::exitStatusOf(screen.process()), 0);
        Screen plain(stack, {"lastcall", verb});
        QVERIFY(plain.shows("| Kred\r\n") && plain.shows("| still red\r\n"));
    }

    void aPipeGetsPlainLinesUnlessItAsksForEveryByte() {
        ScratchStack stack;
        writeRudeService(stack);
        const CliResult up = stack.run({"up"});
        QVERIFY2(up.out.contains("web      | Kred\nweb      | still red\n"), up.out);
        QCOMPARE(stack.run({"logs", "web"}).out, "Kred\nstill red\n");
        QCOMPARE(stack.run({"logs", "--raw", "web"}).out, stack.read("bytes"));
    }

    void aLineThatTheLogSplitsLosesNoCharacterAndShowsNoHalfSequence() {
        ScratchStack stack("services: {web: {command: [cat, bytes]}}");
        stack.write("bytes", QByteArray("€\x1b[1mé").repeated(20000) + "end\n");
        QCOMPARE(stack.run({"up"}).status, 0);
        stack.environment().insert("NO_COLOR", "1");
        Screen screen(stack, {"lastcall", "logs", "web"});
        QVERIFY(screen.shows("end\r\n"));
        QVERIFY(screen.text() == QByteArray("€é").repeated(20000) + "end\r\n");
    }

    void aProgressBarThatTheLogSplitsShowsItsLastVersion() {
        ScratchStack stack("services: {web: {command: [cat, bytes]}}");
        QByteArray bar;
        for (int step = 1; step <= 5000; ++step)
            bar += "\rstep " + QByteArray::number(step);
        stack.write("bytes", "before\n" + bar + "\nafter\n");
        QCOMPARE(stack.run({"up"}).status, 0);
        QCOMPARE(stack.run({"logs", "web"}).out, "before\nstep 5000\nafter\n");
        QCOMPARE(stack.run({"logs", "--raw", "web"}).out, stack.read("bytes"));
    }

    void theVersionsOfAFollowedProgressBarDoNotRunTogether() {
        ScratchStack stack("services: {web: sh web.sh}");
        stack.write("web.sh", R"(step() { printf "$1"; until [ -e "$2" ]; do sleep 0.05; done; }
step '\r10' a; step ' of 30\r' b; step '20' c; step '\r30\n' never)");
        QVERIFY(stack.up());
        stack.launch({"logs", "--follow", "web"}, "logs.out");
        const auto shows = [&](const QByteArray &text) {
            return eventually([&] { return stack.read("logs.out") == text; });
        };
        QVERIFY(shows("10"));
        stack.write("a");
        QVERIFY(shows("10 of 30"));
        stack.write("b");
        QVERIFY(shows("10 of 30\n20"));
        stack.write("c");
        QVERIFY(shows("10 of 30\n20\n30\n"));
    }

    void followedBarsThatInterruptEachOtherLeaveNoEmptyLines() {
        ScratchStack stack("services: {a: sh bar.sh a, b: sh bar.sh b}");
        stack.write("bar.sh", R"(after() { until [ -e "$1" ]; do sleep 0.05; done; printf "$2"; }
after "${1}1" '\033[1G10'; after "${1}2" '\033[2K\033[1G20'; after "${1}3" '\r\n\nend\n'; after never)");
        QVERIFY(stack.up());
        stack.launch({"logs", "--follow", "a", "b"}, "logs.out");
        QByteArray wanted;
        const auto adds = [&](const QString &step, const QByteArray &text) {
            stack.write(step);
            wanted += text;
            return eventually([&] { return stack.read("logs.out").replace(' ', "") == wanted; });
        };
        QVERIFY2(adds("a1", "a|10") && adds("a2", "\na|20") && adds("b1", "\nb|10") && adds("a3", "\na|\na|end\n"),
                 stack.read("logs.out"));
    }

    void afterABurstTheNewestLinesShowAndAllElseIsAccountedFor() {
        ScratchStack stack(floodingStack());
        stack.environment().insert("NO_COLOR", "1");
        Screen screen(stack, {"lastcall", "up"});
        QVERIFY(eventually([&] { return QFileInfo::exists(stack.path("over")); }));
        QVERIFY(screen.shows("loud     | 1000000\r\n") && screen.shows("quiet    | precious\r\n"));

        // Each number either follows the one before, or a notice that counts just the bytes between them.
        qint64 next = 1;
        int notices = 0;
        for (const QByteArray &line : screen.text().split('\n')) {
            const QByteArrayList words = line.simplified().split(' ');
            if (line.contains("bytes from loud came too fast to show; see `lastcall logs loud`")) {
                ++notices;
                for (qint64 left = words[2].toLongLong(); left > 0; ++next)
                    left -= QByteArray::number(next).size() + 1;
            } else if (words.first() == "loud") {
                QCOMPARE(words.last().toLongLong(), next++);
            }
        }
        QVERIFY(notices > 0);
    }

    void whatCameInTheBackgroundShowsItsNewestLinesAtFg() {
        ScratchStack stack("services:\n  loud: echo here; until [ -e talk ]; do sleep 0.05; done; seq 500000; touch "
                           "over; exec sleep 600\n");
        Screen screen(stack, {"bash", "--norc", "-i"});
        QVERIFY(screen.type("lastcall up\n") && screen.shows("here"));
        QVERIFY(screen.type("\x1a") && screen.shows("Stopped"));
        stack.write("talk");
        QVERIFY(eventually([&] { return QFileInfo::exists(stack.path("over")); }));
        QVERIFY(screen.type("fg\n") && screen.shows("came too fast") && screen.shows(" 500000\r\n"));
    }
};

LASTCALL_TEST(OutputTest, "output")

} // namespace lastcall::test

#include "output_test_linux.moc"
