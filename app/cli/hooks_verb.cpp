#include "app/cli/requests.h"
#include "app/cli/verbs.h"
#include "core/config/values.h"
#include "core/store/json_fields.h"
#include "ui/terminal/tables.h"

#include <QDir>

namespace lastcall::cli {
namespace {

QStringList namesGiven(const Call &call, const QString &option) {
    return call.options.values(option).join(',').split(',', Qt::SkipEmptyParts);
}

std::variant<config::Hook, QString> hookGiven(const Call &call) {
    if (call.words.size() != 2 || call.command.isEmpty())
        return "write `lastcall hooks add NAME [OPTION...] -- COMMAND...`";
    config::Hook hook{.name = call.words[1],
                      .command = {.arguments = call.command},
                      .cwd = QDir::currentPath(),
                      .after = namesGiven(call, "after"),
                      .before = namesGiven(call, "before")};
    // A single argument with spaces in it is a line for the shell, unless a file has that name.
    if (call.command.size() == 1 && call.command.first().contains(' ') && !QFileInfo::exists(call.command.first()))
        hook.command = {.shell = call.command.first()};

    const QString stageText = call.options.value("stage");
    const auto stage = call.options.isSet("stage")
                           ? hooks::parseStage(stageText.toStdString())
                           : hooks::defaultStage(!hook.after.isEmpty() || !hook.before.isEmpty());
    if (!stage)
        return "there is no stage '" + stageText + "'; write drain, stop or cleanup";
    const QString timeoutText = call.options.value("timeout");
    const auto timeout = call.options.isSet("timeout") ? config::parseDuration(timeoutText) : hook.timeout;
    if (!timeout)
        return '\'' + timeoutText + "' is not a duration; write 500ms, 10s, 2m or a number of seconds";
    hook.stage = *stage;
    hook.timeout = *timeout;
    return hook;
}

/// A service that adds or removes a hook means its own stack, whichever folder it runs in.
Target hookTarget(const Call &call) {
    const QString inherited = call.options.isSet("file") ? QString() : qEnvironmentVariable("LASTCALL_FILE");
    return inherited.isEmpty() ? findTarget(call) : findTarget(inherited);
}

int listHooks(const Call &call) {
    const Target target = findTarget(call);
    const auto found = snapshotOf(target);
    const auto *snapshot = std::get_if<control::Snapshot>(&found);
    if (!snapshot)
        return std::get<Status>(found);
    if (target.ambiguous)
        warn("this is the plan of " + target.file + ", which is none of those");
    if (call.options.isSet("json"))
        printJson({{"steps", store::arrayOf(snapshot->plan, [](const auto &step) { return control::toJson(step); })},
                   {"shutdown_timeout_ms", store::toJson(snapshot->shutdownTimeout)},
                   {"session_limit", control::toJson(snapshot->sessionLimit)},
                   {"delete_on_exit", QJsonArray::fromStringList(snapshot->deleteOnExit)}});
    else
        print(terminal::planTable(*snapshot));
    return Success;
}

} // namespace

int runHooks(const Call &call) {
    if (call.words.isEmpty() && call.command.isEmpty())
        return listHooks(call);
    if (call.words.value(0) == "remove" && call.words.size() == 2)
        return askAndConclude(hookTarget(call),
                              [&](auto &client, const auto &done) { client.removeHook(call.words[1], done); });
    if (call.words.value(0) != "add")
        return fail(BadCall,
                    "write `lastcall hooks`, `lastcall hooks add NAME -- COMMAND...` or `lastcall hooks remove NAME`");
    const auto hook = hookGiven(call);
    if (const auto *problem = std::get_if<QString>(&hook))
        return fail(BadCall, *problem);
    return askAboutNames(hookTarget(call), [&](auto &client, const config::ServiceNames &names, const auto &done) {
        config::Hook sent = std::get<config::Hook>(hook);
        sent.after = names.withoutGroups(sent.after);
        sent.before = names.withoutGroups(sent.before);
        client.addHook(sent, done);
    });
}

} // namespace lastcall::cli
