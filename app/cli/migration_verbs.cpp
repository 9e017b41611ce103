#include "app/cli/verbs.h"

#include "core/config/export/systemd_units.h"
#include "core/config/load.h"
#include "core/config/values.h"
#include "ui/terminal/stream.h"

#include <QDir>

namespace lastcall::cli {
namespace {

QString userUnitFolder() {
    const QString configured = qEnvironmentVariable("XDG_CONFIG_HOME");
    return (QDir::isAbsolutePath(configured) ? configured : QDir::homePath() + "/.config") + "/systemd/user";
}

} // namespace

int runImport(const Call &call) {
    if (call.words.size() > 1)
        return fail(BadCall, "import takes one file. See `lastcall import --help`.");
    const QString file = call.words.isEmpty() ? call.stackFile() : call.words.first();
    if (!loadOrExplain(file))
        return BadCall;
    print(config::importStack(file, config::inheritedVariables()).yaml);
    return Success;
}

int runExport(const Call &call) {
    if (call.words.value(0) != u"systemd" || call.words.size() > 2)
        return fail(BadCall, "write `lastcall export systemd [FOLDER]`; systemd is the one format there is");
    const auto stack = loadOrExplain(call.stackFile(), ports::LedgerUse::Keep);
    if (!stack)
        return BadCall;
    const config::systemd::Units units = config::systemd::unitsFor(*stack);
    for (const QString &warning : units.warnings)
        terminal::writeAll(terminal::Stream::Error, "lastcall: warning: " + warning.toUtf8() + '\n');

    const QDir folder(call.words.value(1, userUnitFolder()));
    if (const auto problem = config::systemd::writeUnits(units, folder.path()))
        return fail(Failure, *problem);
    for (const config::systemd::UnitFile &unit : units.files)
        print(folder.filePath(unit.name) + '\n');
    const QString enable = config::displayText({{}, {"systemctl", "--user", "enable", "--now", units.target}});
    terminal::writeAll(terminal::Stream::Error,
                       "To run them: systemctl --user daemon-reload && " + enable.toUtf8() + '\n');
    return Success;
}

} // namespace lastcall::cli
