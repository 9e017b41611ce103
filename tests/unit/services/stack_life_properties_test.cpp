#include "tests/support/suite.h"
#include "tests/unit/services/random_day.h"

#include <QTest>

namespace lastcall::services {

/// LASTCALL_LIFE_DAYS sets the number of random days of each kind.
class StackLifePropertiesTest : public QObject {
    Q_OBJECT

    DayFindings m_all;

private slots:
    void initTestCase() {
        const int given = qEnvironmentVariableIntValue("LASTCALL_LIFE_DAYS");
        for (unsigned seed = 1; seed <= static_cast<unsigned>(given > 0 ? given : 200); ++seed) {
            for (const auto &[calm, reruns] : {std::pair(true, false), {false, false}, {true, true}, {false, true}}) {
                const DayFindings day = liveRandomDay(seed, calm, reruns);
                for (auto broken = day.broken.cbegin(); broken != day.broken.cend(); ++broken)
                    if (!m_all.broken.contains(broken.key()))
                        m_all.broken.insert(broken.key(),
                                            QString("seed %1%2%3: %4")
                                                .arg(seed)
                                                .arg(calm ? ", calm" : "", reruns ? ", reruns" : "", *broken));
                for (auto count = day.counts.cbegin(); count != day.counts.cend(); ++count)
                    m_all.counts[count.key()] += *count;
            }
        }
        qInfo() << m_all.counts;
    }

    void thePromiseHolds_data() {
        QTest::addColumn<QString>("promise");
        QTest::newRow("the last wish wins") << "last wish";
        QTest::newRow("each request gets one reply") << "one reply";
        QTest::newRow("each reply is true") << "true reply";
        QTest::newRow("no order is broken") << "order";
        QTest::newRow("no service runs twice") << "one run";
        QTest::newRow("what runs is what was last configured") << "file";
        QTest::newRow("a schedule runs when it is due, and only then") << "schedule";
        QTest::newRow("a change restarts what watches it, once") << "watch";
    }

    void thePromiseHolds() {
        QFETCH(QString, promise);
        QVERIFY2(!m_all.broken.contains(promise), qPrintable(m_all.broken.value(promise)));
    }

    void theDaysAreEventful() {
        for (const char *kind : {"launches", "stops", "adoptions", "good replies", "overruled", "other replies",
                                 "scheduled runs", "runs for changes"})
            QVERIFY2(m_all.counts.value(kind) > 100, kind);
    }
};

LASTCALL_TEST(StackLifePropertiesTest, "stack_life_properties")

} // namespace lastcall::services

#include "stack_life_properties_test.moc"
