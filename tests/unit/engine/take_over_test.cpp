#include "core/services/launcher.h"
#include "tests/support/suite.h"

#include <QTemporaryDir>
#include <QTest>

namespace lastcall::test {

/// Keepers go on while an engine takes over, so what it read of the slot table may be out of date when it acts.
class TakeOverTest : public QObject {
    Q_OBJECT

private slots:
    void aHookIsOwedOnlyIfItsKeeperLeftNoResult_data() {
        QTest::addColumn<bool>("finishesMeanwhile");
        QTest::newRow("it finishes after the table was read") << true;
        QTest::newRow("it died") << false;
    }

    void aHookIsOwedOnlyIfItsKeeperLeftNoResult() {
        QFETCH(bool, finishesMeanwhile);
        const QTemporaryDir folder;
        const keeper::Context context{.token = "run",
                                      .tablePath = folder.filePath("table").toStdString(),
                                      .takeOverAddress = store::socketAddress(folder.path(), "keepers").toStdString()};
        const keeper::SlotTable table(context.tablePath, os::File::Mode::Create);
        const os::ProcessId gone{os::ownPid(), os::identify(os::ownPid()).birth - 1};
        keeper::Slot slot{.serial = 1,
                          .role = keeper::Role::Hook,
                          .name = "dump",
                          .phase = keeper::Slot::Phase::Running,
                          .keeper = gone,
                          .main = gone};
        QVERIFY(table.write(slot));

        runs::KeeperPool pool(context);
        pool.takeOver(true, 0);
        slot.phase = keeper::Slot::Phase::Ended;
        QVERIFY(!finishesMeanwhile || table.write(slot));

        services::Launcher launcher(pool, store::StackPaths(folder.filePath("lastcall.yaml")), {}, false);
        const bool owed = launcher.resumeHook({.name = "dump"}) == nullptr;
        QCOMPARE(owed, !finishesMeanwhile);
    }
};

LASTCALL_TEST(TakeOverTest, "take_over")

} // namespace lastcall::test

#include "take_over_test.moc"
