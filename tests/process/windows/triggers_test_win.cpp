#include "core/os/user_win.h"
#include "core/store/stack_paths.h"
#include "tests/process/engine/stacks.h"
#include "tests/process/windows/events_win.h"
#include "tests/support/suite.h"

#include <QTest>

#include <aclapi.h>
#include <sddl.h>

namespace lastcall::test {

class EngineTriggersTest : public QObject {
    Q_OBJECT

private slots:
    void eachTriggerGivesTheOrderedStop_data() {
        QTest::addColumn<QString>("trigger");
        QTest::addColumn<int>("status");
        QTest::newRow("Ctrl+C") << "ctrl-c" << 130;
        QTest::newRow("Ctrl+Break") << "ctrl-break" << 149;
        QTest::newRow("taskkill") << "close" << 0;
    }

    void eachTriggerGivesTheOrderedStop() {
        QFETCH(QString, trigger);
        QFETCH(int, status);
        ScratchStack stack(tieredStack("detach=linger=0"));
        QVERIFY(stack.up(tiers + QStringList{"api.detached"}));
        const qint64 engine = stack.engine().processId();
        if (trigger == "ctrl-c")
            QVERIFY(pressCtrlC(stack));
        else if (trigger == "ctrl-break")
            QVERIFY(raiseConsoleEvent(engine, CTRL_BREAK_EVENT));
        else
            QCOMPARE(runSystemProgram("taskkill", {"/pid", QString::number(engine)}), 0);
        QCOMPARE(ScratchStack::exitStatusOf(stack.engine()), status);
        QStringList expected = tieredShutdown;
        expected.insert(expected.indexOf("dump up"), "api.detached signal");
        expected.insert(expected.indexOf("dump up"), "api.detached done");
        QCOMPARE(stack.events().mid(4), expected);
        QCOMPARE(stack.detailOf("sweep up"), trigger);
        QVERIFY(stack.report()["clean"].toBool());
        QVERIFY(stack.becomesEmpty());
    }

    void aSecondCtrlCForces() {
        ScratchStack stack("services: {mule: {command: <mule stubborn>, stop: {timeout: 5m}}}\nshutdown_timeout: 9m");
        QVERIFY(stack.up({"mule"}));
        QVERIFY(pressCtrlC(stack) && stack.sees("mule signal"));
        QTest::qWait(400); // Any sooner, and it would count as a copy of the first.
        QVERIFY(pressCtrlC(stack));
        QCOMPARE(ScratchStack::exitStatusOf(stack.engine()), 130);
        QCOMPARE(stack.outcome("mule"), "killed");
        QVERIFY(stack.becomesEmpty());
    }

    void closingTheConsoleHoldsTheHandlerAndFitsThePlanIntoItsTime() {
        ScratchStack stack("services: {mule: {command: <mule stubborn>, stop: {timeout: 5m}}}\nshutdown_timeout: 9m");
        QVERIFY(stack.up({"mule"}));
        const os::Handle handler = raiseConsoleEvent(stack.engine().processId(), CTRL_CLOSE_EVENT);
        QCOMPARE(ScratchStack::exitStatusOf(stack.engine()), 143);
        // A thread that is still there when its process ends gets the process's status.
        DWORD status = 0;
        QVERIFY(GetExitCodeThread(handler.get(), &status) && status != TRUE);
        const QJsonObject report = stack.report();
        QCOMPARE(report["trigger"].toString(), "console-close");
        QVERIFY(report["deadline_ms"].toInt(5000) < 5000);
        QCOMPARE(stack.outcome("mule"), "timed_out");
        QVERIFY(stack.becomesEmpty());
    }

    void aCancelledLogoffStopsNothingAndAConfirmedOneEverything() {
        ScratchStack stack(tieredStack());
        QVERIFY(stack.up(tiers));
        HWND window = sessionWindowOf(stack.engine().processId());
        QVERIFY(window && !IsWindowVisible(window));
        QCOMPARE(SendMessageW(window, WM_QUERYENDSESSION, 0, ENDSESSION_LOGOFF), TRUE);
        SendMessageW(window, WM_ENDSESSION, FALSE, ENDSESSION_LOGOFF);
        QVERIFY(stack.run({"status", "--json"}).json()["shutdown"].isNull());
        QCOMPARE(stack.events().size(), tiers.size());

        QCOMPARE(SendMessageW(window, WM_QUERYENDSESSION, 0, ENDSESSION_LOGOFF), TRUE);
        SendMessageW(window, WM_ENDSESSION, TRUE, ENDSESSION_LOGOFF);
        QCOMPARE(stack.events().mid(3), tieredShutdown);
        QCOMPARE(stack.detailOf("sweep up"), "logout");
        QVERIFY(stack.becomesEmpty());
    }

    void theControlPipeAdmitsTheUserAlone() {
        ScratchStack stack("services: {db: {command: <db>}}");
        stack.shareHomeWithThisProcess();
        QVERIFY(stack.up({"db"}));
        const std::wstring address = store::StackPaths(stack.file().toUpper()).controlSocket().toStdWString();
        const os::Handle pipe(CreateFileW(address.c_str(), GENERIC_READ, 0, nullptr, OPEN_EXISTING, 0, nullptr));
        PACL rights = nullptr;
        PSECURITY_DESCRIPTOR descriptor = nullptr;
        QCOMPARE(GetSecurityInfo(pipe.get(), SE_KERNEL_OBJECT, DACL_SECURITY_INFORMATION, nullptr, nullptr, &rights,
                                 nullptr, &descriptor),
                 DWORD{ERROR_SUCCESS});
        void *entry = nullptr;
        wchar_t *user = nullptr;
        QVERIFY(rights && rights->AceCount == 1 && GetAce(rights, 0, &entry));
        QVERIFY(ConvertSidToStringSidW(&static_cast<ACCESS_ALLOWED_ACE *>(entry)->SidStart, &user));
        QVERIFY(user == os::userOf(GetCurrentProcess()));
        LocalFree(user);
        LocalFree(descriptor);
    }
};

LASTCALL_TEST(EngineTriggersTest, "triggers")

} // namespace lastcall::test

#include "triggers_test_win.moc"
