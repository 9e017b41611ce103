#include "tests/fuzz/mutation.h"
#include "tests/fuzz/parsers.h"
#include "tests/support/suite.h"

#include <QTest>

namespace lastcall::fuzz {

class DamagedInputTest : public QObject {
    Q_OBJECT

private slots:
    void isReadSoundlyOrRefused_data() {
        QTest::addColumn<QString>("name");
        for (const QString &name : parserNames())
            QTest::newRow(qPrintable(name)) << name;
    }
    void isReadSoundlyOrRefused() {
        QFETCH(QString, name);
        const Parser parser = parserNamed(name);
        for (const QByteArray &sample : parser.samples) {
            QVERIFY(parser.check(sample).loaded);
            QCOMPARE(parser.check(sample).broken, "");
        }
        int loaded = 0;
        for (quint32 seed = 1; seed <= 400; ++seed) {
            QRandomGenerator random(seed);
            const Verdict verdict = parser.check(mutated(parser.samples[seed % parser.samples.size()], random));
            QVERIFY2(verdict.broken.isEmpty(), qPrintable(QString("seed %1: ").arg(seed) + verdict.broken));
            loaded += verdict.loaded ? 1 : 0;
        }
        QVERIFY2(loaded >= 10, "too few of the damaged inputs load for this to show anything");
    }
};

LASTCALL_TEST(DamagedInputTest, "damaged_input")

} // namespace lastcall::fuzz

#include "damaged_input_test.moc"
