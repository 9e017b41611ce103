#include "tests/support/worker/worker.h"

#include "core/hooks/notify_socket.h"
#include "core/os/process_control_win.h"

#include <atomic>
#include <cstdio>

#include <fcntl.h>
#include <io.h>

namespace lastcall::worker {
namespace {

std::atomic<int> requests = 0;
std::atomic<DWORD> firstEvent = CTRL_C_EVENT;
HANDLE requested = nullptr;

BOOL WINAPI onStopRequest(DWORD event) {
    if (requests == 0)
        firstEvent = event;
    ++requests;
    return SetEvent(requested);
}

std::wstring ownProgram() {
    return os::wideText(os::programOf(GetCurrentProcess()));
}

} // namespace

void catchStopRequests() {
    _setmode(_fileno(stdout), _O_BINARY);
    requested = CreateEventW(nullptr, FALSE, FALSE, nullptr);
    SetConsoleCtrlHandler(onStopRequest, TRUE);
}

int waitForStopRequest(int milliseconds) {
    WaitForSingleObject(requested, milliseconds < 0 ? INFINITE : static_cast<DWORD>(milliseconds));
    return requests;
}

std::string firstStopRequest() {
    return firstEvent == CTRL_C_EVENT ? "INT" : "QUIT";
}

void takeTurnAt(const os::File &events) {
    while (events.tryLock() == os::File::Lock::Busy)
        Sleep(1);
}

void notify(const std::string &text) {
    if (const auto send = hooks::supervisorChannel())
        send(text);
}

void startDetached(const std::string &program, const std::string &name, const std::string &events,
                   const std::string &option) {
    os::startProcess({.program = ownProgram(),
                      .commandLine = os::commandLine({program, name, events, option}),
                      .flags = CREATE_NO_WINDOW});
}

void forkWithoutEnd() {
    // Each of them starts one more, and all end by themselves in case the test that should end them fails.
    for (int count = 0; count < 200; ++count, Sleep(200))
        os::startProcess({.program = ownProgram(),
                          .commandLine = os::commandLine({"worker", "fork", "NUL", "run=30000", "detach=run=30000"})});
}

} // namespace lastcall::worker
