#include "app/cli/target.h"
#include "app/cli/verbs.h"
#include "core/config/load.h"
#include "core/config/service_names.h"
#include "core/store/log_watcher.h"
#include "ui/terminal/log_printer.h"

#include <QCoreApplication>
#include <QFileInfo>

namespace lastcall::cli {
namespace {

/// The logs that the words name, or what is wrong with them. Any name that has a log will do, since the stack file may
/// be broken or gone, and does not list the hooks that were added at run time.
std::variant<QStringList, QString> logsNamed(const QStringList &words, const Target &target) {
    const auto stack = config::loadStack(target.file, config::inheritedVariables()).stack.value_or(config::Stack());
    QStringList known = store::loggedNames(target.paths);
    for (const config::Hook &hook : stack.hooks)
        known.append(hook.name);
    const config::ServiceNames services(stack);
    if (const auto problem = services.unknown(words, known + QStringList{"lastcall"}))
        return *problem;
    QStringList names = services.expand(words);
    names.removeDuplicates();
    if (!known.contains("lastcall") && services.resolve("lastcall").isEmpty())
        std::ranges::replace(names, QString("lastcall"), QString(store::engineLogName));
    return names;
}

int follow(store::LogReader &reader, terminal::LogPrinter &printer) {
    store::LogWatcher watcher(reader);
    const auto catchUp = [&] {
        for (QList<store::LogLine> lines; !(lines = watcher.read()).isEmpty();) {
            if (!printer.print(lines)) {
                QCoreApplication::quit();
                return;
            }
        }
    };
    QObject::connect(&watcher, &store::LogWatcher::changed, &watcher, catchUp);
    QMetaObject::invokeMethod(&watcher, catchUp, Qt::QueuedConnection);
    return QCoreApplication::exec();
}

} // namespace

int runLogs(const Call &call) {
    const Target target = findTarget(call);
    const store::StackPaths &paths = target.paths;
    bool isNumber = true;
    const int tail = call.options.isSet("tail") ? call.options.value("tail").toInt(&isNumber) : 0;
    if (!isNumber || tail < 0)
        return fail(BadCall, "--tail takes a number of lines, not '" + call.options.value("tail") + '\'');
    if (!QFileInfo::exists(paths.file()) && !QFileInfo::exists(paths.logFolder()))
        return fail(BadCall, "there is no stack file " + paths.file() + "; name one with -f");
    const auto named = call.words.isEmpty() ? QStringList() : logsNamed(call.words, target);
    if (const auto *problem = std::get_if<QString>(&named))
        return fail(BadCall, *problem);

    // One log alone gets no prefix, so that with --raw its output comes back as it was written.
    const auto &names = std::get<QStringList>(named);
    terminal::LogPrinter printer(names.isEmpty() ? store::loggedNames(paths) : names,
                                 {.prefixed = names.size() != 1,
                                  .timestamps = call.options.isSet("timestamps"),
                                  .raw = call.options.isSet("raw")});
    store::LogReader reader(paths, names);
    if (call.options.isSet("tail"))
        printer.print(reader.tail(tail));
    if (call.options.isSet("follow")) {
        const auto problem = store::makePrivateFolder(paths.logFolder());
        return problem ? fail(Failure, *problem) : follow(reader, printer);
    }
    // Stop at the size that the logs have now, since a service may write faster than this reads.
    for (qint64 left = call.options.isSet("tail") ? 0 : reader.backlog(); left > 0;) {
        const QList<store::LogLine> lines = reader.read();
        if (lines.isEmpty() || !printer.print(lines))
            break;
        for (const store::LogLine &line : lines)
            left -= line.text.size() + 1;
    }
    printer.finish();
    return Success;
}

} // namespace lastcall::cli
