#include "tests/support/suite.h"
#include "ui/terminal/aligned.h"

#include <QTest>

namespace lastcall::test {

class AlignedTest : public QObject {
    Q_OBJECT

private slots:
    void columnsLineUpWhateverRoomACharacterTakes() {
        QCOMPARE(terminal::aligned({{"NAME", "N"}, {"数据库", "1"}, {"cafe\u0301", "2"}, {"🚀", "3"}, {"a\tb", "4"}}),
                 "NAME    N\n"
                 "数据库  1\n"
                 "cafe\u0301    2\n"
                 "🚀      3\n"
                 "a b     4\n");
    }

    void paddingCutsNothing() { QCOMPARE(terminal::padded("数据库", 4), "数据库"); }
};

LASTCALL_TEST(AlignedTest, "aligned")

} // namespace lastcall::test

#include "aligned_test.moc"
