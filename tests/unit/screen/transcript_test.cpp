#include "core/screen/screen.h"
#include "tests/support/suite.h"

#include <QTest>

namespace lastcall::test {

class TranscriptTest : public QObject {
    Q_OBJECT

    /// A screen with a clock.
    struct Program {
        screen::Screen terminal{{20, 6}};
        screen::TimePoint now;

        /// Newlines are sent as a terminal sends them.
        void prints(QString text) { terminal.feed(text.replace("\n", "\r\n").toStdString(), now); }
        void waits(int milliseconds) {
            const screen::TimePoint end = now + std::chrono::milliseconds(milliseconds);
            while (terminal.due() && *terminal.due() <= end)
                terminal.update(*terminal.due());
            now = end;
        }
        QString log() { return QString::fromStdString(terminal.results().logged); }
        QString finalLog() {
            terminal.finish();
            return log();
        }
    };

private slots:
    void theLogHasLinesAndColours_data() {
        QTest::addColumn<QString>("output");
        QTest::addColumn<QString>("expected");
        const auto same = [](const char *name, const QString &text) { QTest::newRow(name) << text << text; };
        same("lines", "one\n\n\ntwo \n\n");
        same("repeated lines", QString("again\n").repeated(20));
        same("a line longer than the screen", QString("0123456789").repeated(50) + "\nnext\n");
        same("a line of just the screen's width", QString(20, 'x') + "\nnext\n");
        same("tabs", "a\tb\tc\td\t\te\n");
        same("wide characters", QString("x") + QString("漢字").repeated(20) + '\n');
        QTest::newRow("each line has its own colours") << "\x1b[33mone\ntwo\x1b[39m.\n"
                                                       << "\x1b[33mone\x1b[0m\n\x1b[33mtwo\x1b[0m.\n";
        QTest::newRow("a title with no end") << "a\x1b]0;oops\nnext\n"
                                             << "a\nnext\n";
        QTest::newRow("room for a menu") << "> 1\n\n\n\n\x1b[4A\x1b[4G+\n\n\n\n\n\x1b[5A\x1b[5G2"
                                         << "> 1\n> 1+2\n";
        QTest::newRow("a corrected line") << "tets\b\bst\n"
                                          << "test\n";
        QTest::newRow("a cleared screen") << "old\n\n\n\n\n\n\n\x1b[1;1H\x1b[0Jnew\n\x1b"
                                             "cnewer\n"
                                          << "old\nnew\nnewer\n";
        QTest::newRow("a full-screen program") << "before\n\x1b[?1049hmenu\x1b[?1049lafter\n"
                                               << "before\nafter\n";
        QTest::newRow("one that dies") << "before\n\x1b[?1049h\x1b[3;1Hpanic"
                                       << "before\npanic\n";
    }
    void theLogHasLinesAndColours() {
        QFETCH(QString, output);
        QFETCH(QString, expected);
        Program program;
        program.prints(output);
        QCOMPARE(program.finalLog(), expected);
    }

    void aLineIsLoggedAtOnceAndAPromptAfterASilence() {
        Program program;
        program.prints("ready\n(Pdb) ");
        QCOMPARE(program.log(), "ready\n");
        program.waits(100);
        QCOMPARE(program.log(), "ready\n(Pdb) ");
        QVERIFY(!program.terminal.due());
        program.terminal.resize({30, 5});
        program.prints("next\n");
        QCOMPARE(program.log(), "ready\n(Pdb) next\n");
    }

    void redrawingDoesNotFillTheLog_data() {
        QTest::addColumn<QString>("frame");
        QTest::addColumn<int>("pause");
        QTest::newRow("a bar") << "\rstep %1" << 50;
        QTest::newRow("an erased bar") << "\x1b[2K\x1b[1Gstep %1" << 50;
        QTest::newRow("a slow clock") << "\rstep %1" << 3000;
        QTest::newRow("two lines") << "\x1b[2A\x1b[Jpart %1\nstep %1\n" << 50;
        QTest::newRow("the whole screen") << "\x1b[Hpart %1\nstep %1\n" << 50;
        QTest::newRow("a line at the bottom") << "\x1b"
                                                 "7\x1b[6;1Hstep %1\x1b"
                                                 "8"
                                              << 50;
    }
    void redrawingDoesNotFillTheLog() {
        QFETCH(QString, frame);
        QFETCH(int, pause);
        Program program;
        program.prints("first\n\n\n");
        const int frames = 600'000 / pause;
        for (int step = 1; step <= frames; ++step) {
            program.prints(frame.arg(step));
            program.waits(pause);
        }
        const QString log = program.finalLog();
        QVERIFY2(log.count("step") >= 10 && log.count("step") <= 25, qPrintable(log));
        QVERIFY2(log.startsWith("first\n") && log.endsWith(QString("step %1\n").arg(frames)), qPrintable(log));
    }

    void linesAboveAStatusThatIsRedrawnAreAllLoggedSoon() {
        Program program;
        program.prints("status\nstatus\n");
        for (int line = 1; line <= 200; ++line) {
            for (int tick = 0; tick < (line % 50 == 0 ? 2000 : 2); ++tick) {
                program.prints(QString("\x1b[2A\x1b[Jstatus %1\nstatus\n").arg(tick));
                program.waits(50);
            }
            program.prints(QString("\x1b[2A\x1b[Jreal %1\nstatus\nstatus\n").arg(line));
            if (line % 50 == 0) {
                program.waits(1000);
                QVERIFY(program.log().contains(QString("real %1\n").arg(line)));
            }
        }
        const QStringList real = program.finalLog().split('\n').filter("real");
        QCOMPARE(real.size(), 200);
        for (int line = 1; line <= 200; ++line)
            QCOMPARE(real[line - 1], QString("real %1").arg(line));
    }

    void whatFollowsALongProgressDisplayIsLoggedSoon() {
        Program program;
        program.prints("a\nb\nc\n");
        for (int tick = 0; tick < 5000; ++tick) {
            program.prints(QString("\x1b[3Aa %1\nb\nc\n").arg(tick));
            program.waits(50);
        }
        program.prints("\x1b[3A\x1b[JServer ready\n");
        program.waits(1000);
        QVERIFY(program.log().endsWith("Server ready\n"));
    }
};

LASTCALL_TEST(TranscriptTest, "transcript")

} // namespace lastcall::test

#include "transcript_test.moc"
