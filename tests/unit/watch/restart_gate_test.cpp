#include "core/watch/restart_gate.h"
#include "tests/support/suite.h"

#include <QTest>

namespace lastcall::watch {

using namespace std::chrono_literals;

class RestartGateTest : public QObject {
    Q_OBJECT

    struct Gated {
        /// Launches, and changes `file` after `lag`. Whether that calls for a restart.
        bool restartsFor(const QString &file, RestartGate::Duration lag) {
            gate.noteLaunch(now);
            return restartsForLater(file, lag);
        }
        bool restartsForLater(const QString &file, RestartGate::Duration later) {
            gate.noteChange(file, now += later);
            return gate.takeDue(now += 300ms) == file;
        }

        RestartGate gate{300ms};
        RestartGate::TimePoint now{1h};
    };

private slots:
    void itWaitsForQuietAndNamesTheLastFile() {
        Gated web;
        QVERIFY(!web.gate.wakeUp());
        web.gate.noteChange("sedX1", web.now);
        web.gate.noteChange("a.py", web.now + 200ms);
        QVERIFY(!web.gate.takeDue(web.now + 499ms));
        QCOMPARE(web.gate.wakeUp(), web.now + 500ms);
        QCOMPARE(web.gate.takeDue(web.now + 500ms), "a.py");
        QVERIFY(!web.gate.wakeUp());
    }

    void aLaunchCoversTheChangesBeforeIt() {
        Gated web;
        web.gate.noteChange("a.py", web.now);
        web.gate.noteLaunch(web.now + 1ms);
        QVERIFY(!web.gate.takeDue(web.now + 1h));
    }

    void aFileThatFollowsEachLaunchIsLeftOutUntilItStops() {
        Gated web;
        for (int launch = 1; launch < RestartGate::launchesForOneFile; ++launch)
            QVERIFY(web.restartsFor("made.js", 1s));
        QVERIFY(!web.restartsFor("made.js", 1s));
        QCOMPARE(web.gate.trouble(), (Trouble{Trouble::Kind::Loop, "made.js"}));
        QVERIFY(!web.gate.wakeUp());
        QVERIFY(web.restartsForLater("a.py", 10ms));
        QVERIFY(!web.restartsFor("made.js", 1s));
        QVERIFY(web.restartsForLater("made.js", 1min));

        web.gate.noteLaunch(web.now);
        QVERIFY(web.gate.wakeUp());
        QVERIFY(!web.gate.takeDue(web.now + 1min));
        QVERIFY(!web.gate.trouble());
    }

    void aNewNameAfterEachLaunchIsALoopToo() {
        Gated web;
        for (int launch = 1; launch < RestartGate::launchesForAnyFile; ++launch)
            QVERIFY(web.restartsFor(QString::number(launch), 100ms));
        QVERIFY(!web.restartsFor("another", 100ms));
        QCOMPARE(web.gate.trouble().kind, Trouble::Kind::Loop);
    }

    void aPersonWhoSavesOneFileAgainAndAgainIsNoLoop() {
        Gated web;
        for (int save = 0; save < 50; ++save)
            QVERIFY(web.restartsFor("a.py", 700ms + 900ms * (save % 4)));
        for (int save = 0; save < 50; ++save)
            QVERIFY(web.restartsFor("a.py", 1min));
    }

    void aFileThatNeverRestsIsNamed() {
        Gated web;
        for (int write = 0; write < 200; ++write)
            web.gate.noteChange("out.txt", web.now += 100ms);
        QCOMPARE(web.gate.trouble(), (Trouble{Trouble::Kind::Restless, "out.txt"}));
        QVERIFY(web.gate.takeDue(web.now + 300ms));
        QVERIFY(!web.gate.trouble());
    }
};

LASTCALL_TEST(RestartGateTest, "restart_gate")

} // namespace lastcall::watch

#include "restart_gate_test.moc"
