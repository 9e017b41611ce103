#include "core/hooks/session_window_win.h"
#include "tests/process/library/child_process.h"
#include "tests/support/suite.h"

#include <QScopeGuard>
#include <QTest>

#include <array>
#include <future>

#include <windows.h>

namespace lastcall::test {

class WindowsTriggersTest : public QObject {
    Q_OBJECT

    static void withOwnConsole(QProcess &process) {
        process.setCreateProcessArgumentsModifier([](QProcess::CreateProcessArguments *arguments) {
            arguments->flags |= CREATE_NO_WINDOW | CREATE_NEW_PROCESS_GROUP;
        });
    }

    /// Looks among the top-level windows, as the session's end does.
    static HWND windowOf(const ChildProcess &child) {
        HWND window = nullptr;
        DWORD owner = 0;
        do
            window = FindWindowExW(nullptr, window, L"LastcallSessionWindow", nullptr);
        while (window != nullptr && GetWindowThreadProcessId(window, &owner) != 0 && owner != child.pid());
        return window;
    }

private slots:
    void consoleEventsEndAsPromised_data() {
        QTest::addColumn<QString>("words");
        QTest::addColumn<QString>("expected");
        QTest::newRow("Ctrl+C") << "say-trigger hook ctrl-c sleep"
                                << "hook|Ctrl+C, clean => 130";
        QTest::newRow("Ctrl+Break") << "say-trigger hook ctrl-break sleep"
                                    << "hook|Ctrl+Break, clean => 149";
        QTest::newRow("close") << "say-trigger hook console-close sleep"
                               << "hook|console close, clean => 143";
        QTest::newRow("shutdown") << "say-trigger hook console-shutdown sleep"
                                  << "hook|power-off, clean => 143";
        QTest::newRow("close shortens the deadline") << "long-deadline endless-for-an-hour console-close sleep"
                                                     << "stuck|next => 143";
        QTest::newRow("modes are restored") << "console-input echo-off"
                                            << "echo off|echo on => 0";
    }

    void consoleEventsEndAsPromised() {
        QFETCH(QString, words);
        QFETCH(QString, expected);
        QCOMPARE(ChildProcess(words, withOwnConsole).finish(), expected);
    }

    void aProgramTakesCtrlCForItself() {
        ChildProcess child("own-interrupt hook ctrl-c read-input", withOwnConsole);
        QVERIFY(child.waitForLine("own handler"));
        child.cue();
        QVERIFY(child.finish().endsWith("hook => 0"));
    }

    void handlingCanBeTurnedOff() {
        QVERIFY(ChildProcess("no-signals hook ctrl-break sleep").waitForLine("not taken"));
    }

    void onlyAConfirmedLogoffIsATrigger() {
        ChildProcess child("hook-on-cue wait");
        QVERIFY(child.waitForLine("ready"));
        HWND window = windowOf(child);
        QVERIFY(window != nullptr && IsWindowVisible(window) == FALSE);
        QCOMPARE(SendMessageW(window, WM_QUERYENDSESSION, 0, 0), TRUE);
        SendMessageW(window, WM_ENDSESSION, FALSE, 0);
        QVERIFY(!child.hasEnded(100));
        QCOMPARE(SendMessageW(window, WM_QUERYENDSESSION, 0, ENDSESSION_LOGOFF), TRUE);
        SendNotifyMessageW(window, WM_ENDSESSION, TRUE, ENDSESSION_LOGOFF);
        QVERIFY(child.waitForLine("logout"));
        child.cue();
        QCOMPARE(child.finish(), "ready|logout|next => 143");
    }

    void aPlainTaskkillIsATrigger() {
        ChildProcess child("say-trigger hook wait");
        QVERIFY(child.waitForLine("ready"));
        HWND window = windowOf(child);
        QVERIFY(window != nullptr && PostMessageW(window, WM_CLOSE, 0, 0) != FALSE);
        QCOMPARE(child.finish(), "ready|hook|close, clean => 143");
    }

    void theSessionIsHeldWithALiveReasonUntilReleased() {
        std::promise<std::string> ending;
        hooks::SessionWindow window("test",
                                    {.ending = [&](const std::string &trigger, auto) { ending.set_value(trigger); }});
        DWORD level = 0;
        DWORD flags = 0;
        QVERIFY(GetProcessShutdownParameters(&level, &flags) != FALSE && level == 0x3FF);
        QVERIFY(window.shownReason().empty());
        const auto answer = std::async(std::launch::async, [&] {
            return SendMessageW(static_cast<HWND>(window.handle()), WM_ENDSESSION, TRUE, 0);
        });
        auto releaser = qScopeGuard([&] { window.release(); });
        QCOMPARE(ending.get_future().get(), "power-off");
        window.setReason("Waiting for db");
        QTRY_COMPARE_WITH_TIMEOUT(window.shownReason(), "Waiting for db", 30'000);
        QCOMPARE(answer.wait_for(std::chrono::milliseconds(50)), std::future_status::timeout);
        window.release();
        answer.wait();
        QVERIFY(window.shownReason().empty());
    }

    void progressGoesToTheMailslot() {
        const QString name = QString(R"(\\.\mailslot\lastcall-test-%1)").arg(GetCurrentProcessId());
        HANDLE slot = CreateMailslotW(name.toStdWString().c_str(), 0, 30'000, nullptr);
        QVERIFY(slot != INVALID_HANDLE_VALUE);
        const auto closer = qScopeGuard([&] { CloseHandle(slot); });
        const auto comes = [&](const QByteArray &message) {
            std::array<char, 512> data{};
            for (DWORD size = 0; ReadFile(slot, data.data(), sizeof data, &size, nullptr) != FALSE;)
                if (QByteArray(data.data(), size) == message)
                    return true;
            return false;
        };
        ChildProcess child("progress exit-0", [&](QProcess &process) {
            QProcessEnvironment environment = process.processEnvironment();
            environment.insert("NOTIFY_SOCKET", name);
            process.setProcessEnvironment(environment);
        });
        QVERIFY(comes("STOPPING=1"));
        QVERIFY(comes("STATUS=flush: writing MAINPID=1 (40%)"));
        child.cue();
        QCOMPARE(child.finish(), "=> 0");
    }
};

LASTCALL_TEST(WindowsTriggersTest, "triggers")

} // namespace lastcall::test

#include "triggers_test_win.moc"
