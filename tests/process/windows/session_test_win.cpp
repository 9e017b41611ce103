#include "tests/process/engine/stacks.h"
#include "tests/process/windows/events_win.h"
#include "tests/support/suite.h"

#include <QTest>

namespace lastcall::test {

class WindowsSessionTest : public QObject {
    Q_OBJECT

    /// Wine ends each process as soon as it has answered.
    static int endSession() { return runSystemProgram("wineboot", {"--end-session", "--shutdown"}); }

    static QProcess &startTray(ScratchStack &stack) {
        return stack.spawn(productProgram("lastcall-tray"), {"--background", stack.file()}, "tray.out");
    }

private slots:
    void theSessionsEndWaitsForTheOrderedStop() {
        ScratchStack stack(tieredStack("detach=linger=0"));
        QCOMPARE(stack.run({"up", "--detach"}).status, 0);
        for (const QString &worker : tiers + QStringList{"api.detached"})
            QVERIFY(stack.sees(worker + " up"));
        QCOMPARE(endSession(), 0);
        QStringList events = stack.events().mid(4);
        QVERIFY(events.removeOne("api.detached signal") && events.removeOne("api.detached done"));
        QCOMPARE(events, tieredShutdown);
        QCOMPARE(stack.report()["trigger"].toString(), "power-off");
        QVERIFY(stack.becomesEmpty());
    }

    void theTrayHoldsTheSessionForAHookThatTakesLongerThanFiveSeconds() {
        ScratchStack stack(tieredStack().replace("leave run=10", "leave run=8000"));
        QProcess &tray = startTray(stack);
        QVERIFY(stack.sees("db up") && stack.sees("api up") && stack.sees("web up"));
        QCOMPARE(endSession(), 0);
        QCOMPARE(stack.events().mid(3), tieredShutdown);
        QVERIFY(stack.report()["clean"].toBool());
        QVERIFY(ScratchStack::exitStatusOf(tray) >= 0 && stack.becomesEmpty());
    }

    void theTrayOutlastsACancelledLogoffAndEndsItsStacksInOrder_data() {
        QTest::addColumn<QString>("trigger");
        for (const char *trigger : {"logout", "quit", "tray-lost"})
            QTest::newRow(trigger) << trigger;
    }

    void theTrayOutlastsACancelledLogoffAndEndsItsStacksInOrder() {
        QFETCH(QString, trigger);
        ScratchStack stack(tieredStack());
        QProcess &tray = startTray(stack);
        QVERIFY(stack.sees("db up") && stack.sees("api up") && stack.sees("web up"));
        HWND window = sessionWindowOf(tray.processId());
        QCOMPARE(SendMessageW(window, WM_QUERYENDSESSION, 0, ENDSESSION_LOGOFF), TRUE);
        SendMessageW(window, WM_ENDSESSION, FALSE, ENDSESSION_LOGOFF);
        QVERIFY(stack.run({"status", "--json"}).json()["shutdown"].isNull());

        if (trigger == "logout") {
            SendMessageW(window, WM_ENDSESSION, TRUE, ENDSESSION_LOGOFF);
            QCOMPARE(stack.events().mid(3), tieredShutdown);
        } else {
            QStringList arguments{"/pid", QString::number(tray.processId())};
            if (trigger == "tray-lost")
                arguments.append("/f");
            QCOMPARE(runSystemProgram("taskkill", arguments), 0);
        }
        QVERIFY(stack.becomesEmpty());
        QCOMPARE(stack.events().mid(3), tieredShutdown);
        QCOMPARE(stack.report()["trigger"].toString(), trigger);
    }
};

LASTCALL_TEST(WindowsSessionTest, "session")

} // namespace lastcall::test

#include "session_test_win.moc"
