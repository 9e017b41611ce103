#include "core/keeper/browsers.h"

#include <algorithm>
#include <array>

namespace lastcall::keeper {
namespace {

constexpr auto browserNames =
    std::to_array<std::string_view>({"brave",          "brave browser", "brave-browser",
                                     "chrome",         "chromium",      "chromium-browser",
                                     "epiphany",       "falkon",        "firefox",
                                     "firefox-bin",    "firefox-esr",   "floorp",
                                     "google chrome",  "google-chrome", "google-chrome-stable",
                                     "konqueror",      "librewolf",     "microsoft edge",
                                     "microsoft-edge", "msedge",        "opera",
                                     "qutebrowser",    "vivaldi",       "vivaldi-bin",
                                     "waterfox",       "zen-bin"});

constexpr auto crashReporterNames =
    std::to_array<std::string_view>({"chrome_crashpad_handler", "crashhelper", "msedge_crashpad_handler"});

/// The last two mark the helper processes of Chromium and of Firefox, which share the fate of their browser.
constexpr auto optionsOfNoPerson =
    std::to_array<std::string_view>({"headless", "enable-automation", "remote-debugging-", "test-type", "marionette",
                                     "juggler-pipe", "start-debugger-server", "type=", "contentproc"});

} // namespace

std::string plainName(std::string_view name) {
    std::string plain(name.substr(name.find_last_of("/\\") + 1));
    for (char &letter : plain)
        if (letter >= 'A' && letter <= 'Z')
            letter = static_cast<char>(letter - 'A' + 'a');
    if (const std::string_view ending = ".exe"; plain.ends_with(ending))
        plain.resize(plain.size() - ending.size());
    return plain;
}

bool isBrowserName(std::string_view name) {
    return std::ranges::count(browserNames, name) > 0;
}

bool isCrashReporterName(std::string_view name) {
    return std::ranges::count(crashReporterNames, name) > 0;
}

bool isForAPerson(const std::string &commandLine) {
    for (std::size_t at = commandLine.find(' '); at != std::string::npos; at = commandLine.find(' ', at + 1)) {
        const std::size_t dash = commandLine.find_first_not_of('"', at + 1);
        const std::size_t name = commandLine.find_first_not_of('-', dash);
        if (name == std::string::npos || name == dash)
            continue;
        const std::string_view option = std::string_view(commandLine).substr(name);
        if (std::ranges::any_of(optionsOfNoPerson,
                                [option](std::string_view sign) { return option.starts_with(sign); }))
            return false;
    }
    return true;
}

} // namespace lastcall::keeper
