#include "tests/process/windows/events_win.h"
#include "tests/support/suite.h"
#include "tests/support/test_processes.h"

#include <QTest>

#include <map>

#include <tlhelp32.h>

namespace lastcall::test {

/// Once the session has begun to end, Windows may refuse to start a program or to load a library.
class WindowsReadinessTest : public QObject {
    Q_OBJECT

    using Libraries = std::map<os::ProcessId, QStringList>;

    /// The names in a program's import table.
    static QStringList importsOf(const QString &program) {
        HMODULE image = LoadLibraryExW(program.toStdWString().c_str(), nullptr, DONT_RESOLVE_DLL_REFERENCES);
        if (!image)
            return {};
        const auto *base = reinterpret_cast<const char *>(image);
        const auto *headers = reinterpret_cast<const IMAGE_NT_HEADERS *>(
            base + reinterpret_cast<const IMAGE_DOS_HEADER *>(base)->e_lfanew);
        const DWORD table = headers->OptionalHeader.DataDirectory[IMAGE_DIRECTORY_ENTRY_IMPORT].VirtualAddress;
        QStringList names;
        for (const auto *entry = reinterpret_cast<const IMAGE_IMPORT_DESCRIPTOR *>(base + table); entry->Name; ++entry)
            names.append(QString::fromLatin1(base + entry->Name).toLower());
        FreeLibrary(image);
        return names;
    }

    /// The program comes first.
    static QStringList modulesOf(const os::ProcessId &process) {
        const os::Handle snapshot(CreateToolhelp32Snapshot(TH32CS_SNAPMODULE, static_cast<DWORD>(process.pid)));
        MODULEENTRY32W entry{.dwSize = sizeof entry};
        QStringList names;
        for (BOOL more = Module32FirstW(snapshot.get(), &entry); more; more = Module32NextW(snapshot.get(), &entry))
            names.append(QString::fromWCharArray(entry.szModule).toLower());
        return names;
    }

    static Libraries ownProcesses(ScratchStack &stack) {
        Libraries found;
        for (const os::ProcessId &process : stack.processes())
            if (const QStringList modules = modulesOf(process); modules.value(0).startsWith("lastcall"))
                found[process] = modules;
        return found;
    }

    /// Once this many of Lastcall's processes have user32.dll, and have stopped loading.
    static Libraries settled(ScratchStack &stack, int count) {
        Libraries last;
        const bool reached = eventually([&] {
            const Libraries before = std::exchange(last, ownProcesses(stack));
            const auto hasWindows = [](const auto &entry) { return entry.second.contains("user32.dll"); };
            return last == before && std::ranges::count_if(last, hasWindows) == count;
        });
        return reached ? last : Libraries();
    }

private slots:
    void theKeeperImportsNothingThatNeedsADesktop() {
        const QStringList imports = importsOf(productProgram("lastcall-keeper"));
        QVERIFY(imports.contains("kernel32.dll"));
        const QStringList harmless{"advapi32.dll", "iphlpapi.dll", "kernel32.dll", "msvcrt.dll", "ntdll.dll"};
        for (const QString &name : imports)
            QVERIFY2(harmless.contains(name) || name.startsWith("api-ms-win-crt-") || name.startsWith("vcruntime") ||
                         name.startsWith("msvcp"),
                     qPrintable(name));
    }

    void aLogoffStartsAndLoadsNothingOfOurs() {
        ScratchStack stack(
            "services:\n"
            "  db: {command: <db until=db.end>, stop: {command: <stopper until=stopper.end>, timeout: 2m}}\n"
            "  web: {command: <web>, depends_on: [db], stop: {timeout: 2m}}\n"
            "hooks:\n"
            "  leave: {command: <leave until=leave.end>, timeout: 2m}\n"
            "shutdown_timeout: 20m\n");
        QVERIFY(stack.up({"db", "web"}));
        QCOMPARE(stack
                     .run({"hooks", "add", "sweep", "--stage", "cleanup", "--timeout", "2m", "--",
                           testProgram("test-worker"), "sweep", stack.home() + "/events", "until=sweep.end"})
                     .status,
                 0);
        // The engine, the keepers of two services, and three spares.
        const Libraries before = settled(stack, 6);
        QVERIFY(!before.empty());

        HWND window = sessionWindowOf(stack.engine().processId());
        QCOMPARE(SendMessageW(window, WM_QUERYENDSESSION, 0, ENDSESSION_LOGOFF), TRUE);
        QVERIFY(SendNotifyMessageW(window, WM_ENDSESSION, TRUE, ENDSESSION_LOGOFF));
        for (const QString &command : QStringList{"leave", "stopper", "sweep"}) {
            QVERIFY(stack.sees(command + " up"));
            for (const auto &[process, modules] : ownProcesses(stack)) {
                QVERIFY2(before.contains(process), qPrintable("a new " + modules.front() + " by " + command));
                for (const QString &name : modules)
                    QVERIFY2(before.at(process).contains(name), qPrintable(modules.front() + " loaded " + name));
            }
            stack.write(command + ".end");
            if (command == "stopper")
                stack.write("db.end");
        }
        QVERIFY(stack.becomesEmpty());
        QVERIFY(stack.report()["clean"].toBool());
    }

    void aSpareThatIsKilledIsReplaced() {
        ScratchStack stack("services: {web: <web>}\nhooks: {leave: {command: <leave run=1>}}");
        QVERIFY(stack.up({"web"}));
        const auto web = os::processInfo(stack.pidOf("web up"));
        QVERIFY(web);
        os::ProcessId spare;
        for (const auto &[process, modules] : settled(stack, 3))
            if (modules.front() == "lastcall-keeper.exe" && modules.contains("user32.dll") &&
                process.pid != web->parent)
                spare = process;
        QVERIFY(spare.pid != 0);
        killOutright(spare);
        QVERIFY(eventually([&] { return !os::isAlive(spare); }));
        QVERIFY(!settled(stack, 3).empty());
        QCOMPARE(stack.run({"down"}).status, 0);
        QCOMPARE(stack.events().count("leave done"), 1);
    }
};

LASTCALL_TEST(WindowsReadinessTest, "readiness")

} // namespace lastcall::test

#include "readiness_test_win.moc"
