#include "app/cli/requests.h"
#include "app/cli/verbs.h"
#include "core/config/stack_json.h"
#include "core/engine/journal.h"
#include "core/store/report_archive.h"
#include "ui/terminal/tables.h"

#include <QFileInfo>

namespace lastcall::cli {

int runStatus(const Call &call) {
    const Target target = findTarget(call);
    // A script still gets the JSON of the folder's own file, if there is one.
    if (target.ambiguous && !(call.options.isSet("json") && QFileInfo::exists(target.file)))
        return Failure;
    auto found = snapshotOf(target, WithPorts::Yes);
    auto *snapshot = std::get_if<control::Snapshot>(&found);
    if (!snapshot)
        return std::get<Status>(found);
    if (snapshot->pid == 0 && engine::Journal::exists(target.paths))
        snapshot->warnings.append("its last run was interrupted; `lastcall recover` finishes the shutdown");
    if (call.options.isSet("json"))
        printJson(control::toJson(*snapshot));
    else
        print(terminal::statusTable(*snapshot));
    return snapshot->pid > 0 ? Success : Failure;
}

int runReport(const Call &call) {
    const store::StackPaths paths = findTarget(call).paths;
    const QList<store::Report> last = store::loadReports(paths, 1);
    if (last.isEmpty())
        return fail(Failure, "there is no report yet for " + paths.file() + "; each shutdown leaves one");
    if (call.options.isSet("json"))
        printJson(store::toJson(last.first()));
    else
        print(terminal::reportTable(last.first()));
    return Success;
}

int runCheck(const Call &call) {
    const config::Loaded loaded = loadAndExplain(call.stackFile());
    if (!loaded.stack)
        return BadCall;
    const config::Stack &stack = *loaded.stack;
    const QString local = loaded.localFile.isEmpty() ? QString() : QFileInfo(loaded.localFile).absoluteFilePath();
    if (call.options.isSet("json")) {
        QJsonObject json = config::checkJson(stack);
        json.insert("local_file", local.isEmpty() ? QJsonValue() : QJsonValue(local));
        printJson(json);
        return Success;
    }
    const auto counted = [](qsizetype count, const char *noun) {
        return QString::number(count) + ' ' + noun + (count == 1 ? "" : "s");
    };
    print(stack.file + " is valid: " + counted(stack.services.size(), "service") + ", " +
          counted(stack.hooks.size(), "hook") + '\n');
    if (!local.isEmpty())
        print(local + " is merged over it\n");
    for (const config::Group &group : stack.groups)
        print("group " + group.name + ": " + group.services.join(", ") + '\n');
    return Success;
}

} // namespace lastcall::cli
