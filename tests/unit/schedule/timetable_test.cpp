#include "core/schedule/wall_alarm.h"
#include "tests/support/suite.h"

#include <QTest>

namespace lastcall::schedule {

using namespace std::chrono_literals;

class TimetableTest : public QObject {
    Q_OBJECT

    static constexpr WallTime midnight{std::chrono::days(20000)};

    static Timetable table(const QString &cron, std::chrono::milliseconds interval = {}) {
        return {cron, interval, midnight, [](std::chrono::sys_seconds) { return 0s; }};
    }

private slots:
    void anIntervalIsNotDueAtTheStartAndDoesNotDrift() {
        Timetable times = table({}, 5min);
        QVERIFY(!times.takeDue(midnight));
        QVERIFY(times.takeDue(midnight + 5min + 2s));
        QVERIFY(!times.takeDue(midnight + 5min + 2s));
        QCOMPARE(times.next(), midnight + 10min);
    }

    void allThatASleepMissedIsDueOnce() {
        for (Timetable times : {table({}, 1h), table("0 * * * *")}) {
            QVERIFY(times.takeDue(midnight + 50h));
            QVERIFY(!times.takeDue(midnight + 50h + 1s));
            QCOMPARE(times.next(), midnight + 51h);
        }
    }

    void aClockThatIsSetBackHoldsNothingUp() {
        for (Timetable times : {table({}, 1h), table("0 * * * *")}) {
            QVERIFY(times.takeDue(midnight + 1h));
            QVERIFY(!times.takeDue(midnight - 48h));
            QCOMPARE(times.next(), midnight - 47h);
        }
    }

    void aSmallCorrectionRepeatsNoRun() {
        Timetable times = table("0 3 * * *");
        QVERIFY(times.takeDue(midnight + 3h));
        QVERIFY(!times.takeDue(midnight + 3h - 20s));
        QCOMPARE(times.next(), midnight + 27h);
    }

    void theAlarmRingsForATimeThatHasPassedAndForOneToCome() {
        for (const std::chrono::milliseconds ahead : {-5000ms, 50ms}) {
            const WallTime time = wallNow() + ahead;
            bool rang = false;
            WallAlarm alarm([&] { rang = true; });
            alarm.set(time);
            QTRY_VERIFY_WITH_TIMEOUT(rang, 60000);
        }
    }
};

LASTCALL_TEST(TimetableTest, "timetable")

} // namespace lastcall::schedule

#include "timetable_test.moc"
