#include "core/keeper/program_win.h"

#include "core/keeper/host_win.h"
#include "core/keeper/keeper.h"
#include "core/keeper/window_calls_win.h"

#include <charconv>
#include <cstdio>

namespace lastcall::keeper {
namespace {

constexpr const char *commandWord = "command";
constexpr const char *spareWord = "spare";
constexpr const char *watchdogWord = "sentinel"; ///< What engines of earlier releases pass.
/// At a logoff, Windows ends the processes of this level after all others.
constexpr DWORD lastShutdownLevel = 0x100;

os::Handle inheritedLink(std::string_view text) {
    std::uintptr_t number = 0;
    std::from_chars(text.data(), text.data() + text.size(), number);
    auto *link = reinterpret_cast<HANDLE>(number);
    return os::Handle(GetFileType(link) == FILE_TYPE_PIPE ? link : nullptr);
}

} // namespace

os::StartedProcess startKeeper(const std::string &program, Duty duty, HANDLE link) {
    const bool watchdog = duty == Duty::Watchdog;
    const char *keeperWord = duty == Duty::Spare ? spareWord : commandWord;
    return os::startOutsideJob(
        {.program = os::wideText(program),
         .commandLine = os::commandLine(
             {program, watchdog ? watchdogWord : keeperWord, std::to_string(reinterpret_cast<std::uintptr_t>(link))}),
         .flags = static_cast<DWORD>(CREATE_NEW_PROCESS_GROUP | (watchdog ? DETACHED_PROCESS : CREATE_NO_WINDOW)),
         .passed = link});
}

int keeperMain(int argc, char **argv) {
    os::Handle pipe = argc == 3 ? inheritedLink(argv[2]) : os::Handle();
    if (!pipe) {
        std::fputs("lastcall-keeper is a part of Lastcall, and is started by `lastcall up`.\n", stderr);
        return argc == 2 && std::string_view(argv[1]) == "--help" ? 0 : 2;
    }
    SetProcessShutdownParameters(lastShutdownLevel, SHUTDOWN_NORETRY);
    // Commands inherit this, and so one that lacks a DLL fails rather than waits at a dialog.
    SetErrorMode(SEM_FAILCRITICALERRORS);
    PipeLink link(std::move(pipe));
    Decoder decoder;
    const std::optional<Message> first = link.receive(decoder);
    const Context *context = first ? std::get_if<Context>(&*first) : nullptr;
    if (!context)
        return 1;
    if (std::string_view(argv[1]) == watchdogWord) {
        if (!link.receive(decoder))
            EngineSearch::runAsWatchdog(*context, link);
        return 0;
    }
    if (std::string_view(argv[1]) == spareWord) // At a logoff it may be too late to load them.
        windowCalls();
    const SlotTable table(context->tablePath, os::File::Mode::Update);
    WindowsHost host(link);
    Keeper(host, *context, table, std::move(decoder)).run();
    return 0;
}

} // namespace lastcall::keeper
