#include "tests/support/scratch_stack.h"
#include "tests/support/suite.h"

#include <QFile>
#include <QTest>

namespace lastcall::test {

class WatchLimitsTest : public QObject {
    Q_OBJECT

private slots:
    void aLimitOfTheSystemIsNamedWithItsRemedy_data() {
        QTest::addColumn<QString>("lowering");
        QTest::addColumn<QByteArray>("remedy");
        QTest::newRow("watches") << "echo 2 > /proc/sys/user/max_inotify_watches" << QByteArray("max_user_watches=");
        QTest::newRow("instances") << "echo 0 > /proc/sys/user/max_inotify_instances"
                                   << QByteArray("max_user_instances=");
    }

    /// A user namespace has limits of its own, so the machine's stay as they are.
    void aLimitOfTheSystemIsNamedWithItsRemedy() {
        QFETCH(const QString, lowering);
        QFETCH(const QByteArray, remedy);
        ScratchStack stack("services: {web: {command: <web>, watch: [src]}}");
        stack.write("src/a/b/c.py");
        if (stack.run("unshare", {"-Ur", "sh", "-c", lowering}).status != 0)
            QSKIP("this machine gives no user namespace with limits of its own");
        stack.spawn("unshare", {"-Ur", "sh", "-c", lowering + " && exec \"$0\" up", productProgram("lastcall")},
                    "up.out");
        QVERIFY(eventually([&] { return stack.read("up.out").contains(remedy); }));
        QVERIFY(stack.sees("web up"));
    }

    void aLinkIsFollowedOnlyIfAPatternNamesIt() {
        ScratchStack stack("services: {web: {command: <web>, watch: [src]}}");
        stack.write("real/a.py");
        stack.write("other/b.py");
        QVERIFY(QFile::link(stack.path("real"), stack.path("src")));
        QVERIFY(QFile::link(stack.path("real"), stack.path("real/circle")));
        QVERIFY(QFile::link(stack.path("other"), stack.path("real/away")));
        QVERIFY(stack.up({"web"}));
        stack.write("real/a.py", "2");
        stack.write("other/b.py", "2");
        QVERIFY(stack.sees("web up", 2));
        QCOMPARE(stack.service("web")["changed_file"].toString(), "src/a.py");
    }
};

LASTCALL_TEST(WatchLimitsTest, "watch_limits")

} // namespace lastcall::test

#include "watch_limits_test_linux.moc"
