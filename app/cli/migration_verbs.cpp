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
    const config::Imported imported = config::importStack(file, config::inheritedVariables());
    explain(imported.loaded);
    if (!imported.loaded.stack)
        return BadCall;
    print(imported.yaml);
    // By now the shell may have made the lastcall.yaml that the output goes to, and the local file counts as that
    // one's.
    QString local = config::localFileFor(file);
    if (local.isEmpty())
        local = config::localFileFor(QFileInfo(file).dir().filePath("lastcall.yaml"));
    if (QFileInfo::exists(local) && QFileInfo(local) != QFileInfo(file))
        warn(QFileInfo(local).fileName() + " is left out of this, since it holds your own changes");
    return Success;
}

int runExport(const Call &call) {
    if (call.words.value(0) != u"systemd" || call.words.size() > 2)
        return fail(BadCall, "write `lastcall export systemd [FOLDER]`; systemd is the one format there is");
    const config::Loaded loaded = loadAndExplain(call.stackFile(), ports::LedgerUse::Keep);
    if (!loaded.stack)
        return BadCall;
    if (!loaded.localFile.isEmpty())
        warn("the units include your own changes from " + QFileInfo(loaded.localFile).fileName());
    const config::systemd::Units units = config::systemd::unitsFor(*loaded.stack);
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
