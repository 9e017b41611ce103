#include "tests/support/suite.h"
#include "ui/terminal/backlog.h"

#include <QRandomGenerator>
#include <QTest>

namespace lastcall::test {

class BacklogTest : public QObject {
    Q_OBJECT

private slots:
    void aFloodLosesItsOldestOutputAndCostsOthersNothing() {
        terminal::Backlog backlog;
        backlog.add({"quiet", "early\n"});
        for (int count = 0; count < 1000; ++count) {
            backlog.add({"loud", QByteArray(1000, 'x') + QByteArray::number(count)});
            backlog.shrinkTo(10000);
        }
        const terminal::Backlog::Piece first = backlog.take();
        QCOMPARE(first.bytes, "early\n");
        QCOMPARE(first.missedBefore, 0);
        const terminal::Backlog::Piece rest = backlog.take();
        QVERIFY(rest.missedBefore > 990000 && rest.bytes.endsWith("x999"));
        QVERIFY(backlog.isEmpty() && !backlog.has("loud"));
    }

    void everyByteIsEitherGivenInItsPlaceOrCounted() {
        QRandomGenerator random(1);
        terminal::Backlog backlog;
        QHash<QString, QByteArray> written;
        QHash<QString, qint64> reached;
        const auto takeOne = [&] {
            const terminal::Backlog::Piece piece = backlog.take();
            const qint64 start = reached[piece.name] + piece.missedBefore;
            reached[piece.name] = start + piece.bytes.size();
            return written[piece.name].mid(start, piece.bytes.size()) == piece.bytes;
        };
        for (int round = 0; round < 3000; ++round) {
            const QString name = QString::number(random.bounded(3));
            const QByteArray bytes = QByteArray::number(random.generate()).repeated(random.bounded(600));
            const int missed = random.bounded(10) == 0 ? 7 : 0;
            written[name] += QByteArray(missed, '-') + bytes;
            backlog.add({name, bytes, missed});
            backlog.shrinkTo(random.bounded(30000));
            if (random.bounded(3) == 0)
                QVERIFY(takeOne());
        }
        while (!backlog.isEmpty())
            QVERIFY(takeOne());
        for (const QString &name : written.keys())
            QCOMPARE(reached[name], written[name].size());
    }
};

LASTCALL_TEST(BacklogTest, "backlog")

} // namespace lastcall::test

#include "backlog_test.moc"
