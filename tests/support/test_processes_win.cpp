#include "tests/support/test_processes.h"

#include "core/os/process_control_win.h"

#include <QProcess>

#include <map>

namespace lastcall::test {
namespace {

/// Everything that comes of one scratch home is in one job, which is how it is known.
struct MarkedJob {
    MarkedJob() {
        SIZE_T size = attributes.size();
        InitializeProcThreadAttributeList(list(), 1, 0, &size);
        UpdateProcThreadAttribute(list(), 0, PROC_THREAD_ATTRIBUTE_JOB_LIST, static_cast<void *>(&handle),
                                  sizeof handle, nullptr, nullptr);
    }
    LPPROC_THREAD_ATTRIBUTE_LIST list() { return reinterpret_cast<LPPROC_THREAD_ATTRIBUTE_LIST>(attributes.data()); }

    os::Handle job{CreateJobObjectW(nullptr, nullptr)};
    HANDLE handle = job.get();
    std::vector<char> attributes = std::vector<char>(256);
    STARTUPINFOEXW startup{};
};

MarkedJob &jobMarked(const std::string &assignment) {
    static std::map<std::string, MarkedJob> jobs;
    return jobs[assignment];
}

} // namespace

void isolate(QProcess &process) {
    // Wine starts its desktop as a child of whoever first needs one, and that must not be a process of the stack.
    GetDesktopWindow();
    SetConsoleCtrlHandler(nullptr, FALSE);
    const QString home = process.processEnvironment().value("LASTCALL_TEST_HOME");
    MarkedJob &marked = jobMarked("LASTCALL_TEST_HOME=" + home.toStdString());
    process.setCreateProcessArgumentsModifier([&marked](QProcess::CreateProcessArguments *arguments) {
        marked.startup = {*arguments->startupInfo, marked.list()};
        marked.startup.StartupInfo.cb = sizeof marked.startup;
        arguments->startupInfo = &marked.startup.StartupInfo;
        arguments->flags |= CREATE_NO_WINDOW | EXTENDED_STARTUPINFO_PRESENT;
    });
}

void markOwnChildren(const std::string &assignment) {
    GetDesktopWindow();
    if (!AssignProcessToJobObject(jobMarked(assignment).handle, GetCurrentProcess()))
        qFatal("cannot join the job of %s", assignment.c_str());
}

bool bearsMark(std::int64_t pid, const std::string &assignment, const std::string & /*argument*/) {
    // A console's host is the system's, and goes a moment after its last client.
    return os::isInJob(pid, jobMarked(assignment).handle).value_or(false) &&
           !os::programOf(os::openProcess(pid).get()).ends_with("\\conhost.exe");
}

void killOutright(const os::ProcessId &process) {
    os::terminateProcess(process);
}

void suspend(const os::ProcessId &process) {
    const auto found = GetProcAddress(GetModuleHandleW(L"ntdll.dll"), "NtSuspendProcess");
    const os::Handle handle = os::openProcess(process.pid, PROCESS_SUSPEND_RESUME);
    if (os::isAlive(process))
        reinterpret_cast<LONG(NTAPI *)(HANDLE)>(reinterpret_cast<void (*)()>(found))(handle.get());
}

bool underWine() {
    return GetProcAddress(GetModuleHandleW(L"ntdll.dll"), "wine_get_version") != nullptr;
}

} // namespace lastcall::test
