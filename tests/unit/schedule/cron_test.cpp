#include "core/schedule/cron.h"
#include "tests/support/suite.h"

#include <QDateTime>
#include <QTest>

namespace lastcall::schedule {

using namespace std::chrono_literals;

class CronTest : public QObject {
    Q_OBJECT

    static std::chrono::sys_seconds utc(const QString &text) {
        return std::chrono::sys_seconds(
            std::chrono::seconds(QDateTime::fromString(text + 'Z', Qt::ISODate).toSecsSinceEpoch()));
    }
    /// As Berlin in 2026: 02:00 becomes 03:00 on 29 March, and 03:00 becomes 02:00 on 25 October.
    static std::chrono::seconds berlin(std::chrono::sys_seconds moment) {
        static const auto spring = utc("2026-03-29T01:00");
        static const auto autumn = utc("2026-10-25T01:00");
        return moment >= spring && moment < autumn ? 2h : 1h;
    }
    static QString nextThree(const QString &line, const QString &from, const Zone &zone) {
        const Cron cron = std::get<Cron>(Cron::parse(line));
        QStringList times;
        for (auto moment = utc(from); times.size() < 3;) {
            moment = cron.next(moment, zone);
            times.append(
                QDateTime::fromSecsSinceEpoch(moment.time_since_epoch().count()).toUTC().toString("yy-MM-dd HH:mm"));
        }
        return times.join(", ");
    }

private slots:
    void aLineGivesItsTimes_data() {
        QTest::addColumn<QString>("line");
        QTest::addColumn<QString>("times");
        // From Thursday, 1 January 2026, at 03:00.
        QTest::newRow("never the present minute") << "0 3 * * *"
                                                  << "26-01-02 03:00, 26-01-03 03:00, 26-01-04 03:00";
        QTest::newRow("a step") << "*/25 * * * *"
                                << "26-01-01 03:25, 26-01-01 03:50, 26-01-01 04:00";
        QTest::newRow("a list and a range") << "5 1,8-12/4 * * *"
                                            << "26-01-01 08:05, 26-01-01 12:05, 26-01-02 01:05";
        QTest::newRow("names") << "0 0 * FEB sat-sun"
                               << "26-02-01 00:00, 26-02-07 00:00, 26-02-08 00:00";
        QTest::newRow("Sunday as 7") << "0 0 * * 7"
                                     << "26-01-04 00:00, 26-01-11 00:00, 26-01-18 00:00";
        QTest::newRow("either day") << "0 0 6 * fri"
                                    << "26-01-02 00:00, 26-01-06 00:00, 26-01-09 00:00";
        QTest::newRow("short months") << "0 0 31 * *"
                                      << "26-01-31 00:00, 26-03-31 00:00, 26-05-31 00:00";
        QTest::newRow("leap days") << "0 0 29 2 *"
                                   << "28-02-29 00:00, 32-02-29 00:00, 36-02-29 00:00";
        QTest::newRow("a word") << "@monthly"
                                << "26-02-01 00:00, 26-03-01 00:00, 26-04-01 00:00";
    }

    void aLineGivesItsTimes() {
        QFETCH(const QString, line);
        QTEST(nextThree(line, "2026-01-01T03:00", [](std::chrono::sys_seconds) { return 0s; }), "times");
    }

    void aTimeThatSpringSkipsIsDueOnceWhenTheClocksHaveJumped() {
        QCOMPARE(nextThree("30 2 * * *", "2026-03-28T00:00", berlin), "26-03-28 01:30, 26-03-29 01:00, 26-03-30 00:30");
        QCOMPARE(nextThree("0,30 2,3 * * *", "2026-03-29T00:00", berlin),
                 "26-03-29 01:00, 26-03-29 01:30, 26-03-30 00:00");
    }

    void aTimeThatAutumnRepeatsIsDueOnce() {
        QCOMPARE(nextThree("30 2 * * *", "2026-10-24T00:00", berlin), "26-10-24 00:30, 26-10-25 00:30, 26-10-26 01:30");
    }

    void aLineForEveryHourKeepsItsBeatThroughBoth() {
        QCOMPARE(nextThree("30 * * * *", "2026-03-29T00:00", berlin), "26-03-29 00:30, 26-03-29 01:30, 26-03-29 02:30");
        QCOMPARE(nextThree("30 * * * *", "2026-10-25T00:00", berlin), "26-10-25 00:30, 26-10-25 01:30, 26-10-25 02:30");
    }

    void aBadLineIsRefusedWithItsCause_data() {
        QTest::addColumn<QString>("cause");
        QTest::newRow("* * * *") << "five fields";
        QTest::newRow("60 * * * *") << "the minute";
        QTest::newRow("* 1,,2 * * *") << "the hour";
        QTest::newRow("*/0 * * * *") << "the step";
        QTest::newRow("* 5-2 * * *") << "lower end";
        QTest::newRow("* * * smarch *") << "such as jan";
        QTest::newRow("0 0 30 2 *") << "never comes";
        QTest::newRow("@reboot") << "@hourly";
    }

    void aBadLineIsRefusedWithItsCause() {
        QFETCH(const QString, cause);
        const auto parsed = Cron::parse(QTest::currentDataTag());
        QVERIFY(std::holds_alternative<QString>(parsed));
        QVERIFY2(std::get<QString>(parsed).contains(cause), qPrintable(std::get<QString>(parsed)));
    }
};

LASTCALL_TEST(CronTest, "cron")

} // namespace lastcall::schedule

#include "cron_test.moc"
