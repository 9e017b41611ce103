#include "app/cli/verbs.h"
#include "core/config/load.h"
#include "core/config/values.h"
#include "core/projects/stack_text.h"
#include "ui/terminal/aligned.h"
#include "ui/terminal/raw_mode.h"

#include <QDir>
#include <QTextStream>

#include <algorithm>
#include <cstdio>

namespace lastcall::cli {
namespace {

using projects::Candidate;
using projects::Proposal;

/// Unlike the other verbs, this one never looks above its folder.
QString fileToPropose(const Call &call) {
    if (call.searchFolder().isEmpty())
        return QFileInfo(call.options.value("file")).absoluteFilePath();
    const QDir folder(call.searchFolder());
    return folder.filePath(folder.exists("lastcall.yml") ? "lastcall.yml" : "lastcall.yaml");
}

QString proposalTable(const Proposal &proposal) {
    QList<QStringList> rows{{"", "SERVICE", "COMMAND", "FROM"}};
    for (const Candidate &service : proposal.services)
        rows.append(
            {service.chosen ? "[x]" : "[ ]", service.name, config::displayText(service.command), service.source});
    return terminal::aligned(rows);
}

/// Lets the user change which services are chosen. False if they want no file.
bool userAgrees(Proposal &proposal, const QString &file) {
    QTextStream input(stdin);
    for (;;) {
        print(proposalTable(proposal) + "\nWrite " + QFileInfo(file).fileName() +
              "? [Y/n, or names to check or uncheck] ");
        const QString line = input.readLine();
        const QString answer = line.simplified().toLower();
        if (line.isNull() || answer == "n" || answer == "no")
            return false;
        if (answer.isEmpty() || answer == "y" || answer == "yes") {
            if (proposal.chosenCount() > 0)
                return true;
            warn("no service is checked; type the name of one");
        } else {
            for (const QString &name : line.simplified().split(' ')) {
                const auto service = std::ranges::find(proposal.services, name, &Candidate::name);
                if (service == proposal.services.end())
                    warn("no service is named " + config::inQuotes(name));
                else
                    service->chosen = !service->chosen;
            }
        }
        print("\n");
    }
}

} // namespace

int runInit(const Call &call) {
    const QFileInfo file(fileToPropose(call));
    const QString shown = QDir::toNativeSeparators(file.filePath());
    if (file.exists() || file.isSymLink())
        return fail(Failure, shown + " is there already, and was left as it is");
    if (!file.dir().exists())
        return fail(BadCall, "there is no folder " + QDir::toNativeSeparators(file.path()));
    if (file.suffix() != "yaml" && file.suffix() != "yml")
        return fail(BadCall, "for init, -f names a folder or a new .yaml file, and " + shown + " is neither");

    Proposal proposal = projects::propose(file.path(), config::inheritedVariables());
    for (const QString &note : std::as_const(proposal.notes))
        warn(note);
    const bool byDefault = !call.searchFolder().isEmpty();
    if (const auto other = config::findStackFile(file.path()); other && byDefault)
        warn("`lastcall up` runs " + QDir::toNativeSeparators(*other) + " here as it is" +
             (proposal.services.isEmpty() ? "" : "; a new lastcall.yaml in this folder would be run instead"));
    if (proposal.services.isEmpty())
        return fail(Failure, "found nothing to propose in " + QDir::toNativeSeparators(file.path()) +
                                 " or one level down. It knows " + projects::knownKinds().join(", ") +
                                 ".\nFor anything else, write a lastcall.yaml such as\n\n"
                                 "services:\n  web: ./serve --port 8080");

    const bool agreed = call.options.isSet("yes");
    if (!agreed && terminal::RawMode::isAvailable()) {
        if (!userAgrees(proposal, file.filePath()))
            return fail(Failure, "nothing was written");
    } else if (proposal.chosenCount() == 0) {
        print(proposalTable(proposal));
        return fail(Failure, "none of these is clearly a service; run `lastcall init` in a terminal to choose");
    } else if (agreed) {
        print(proposalTable(proposal) + '\n');
    } else {
        print(projects::stackText(proposal));
        warn("nothing was written; `lastcall init --yes` writes this to " + shown);
        return Success;
    }
    if (const auto problem = projects::writeStack(proposal, file.filePath()))
        return fail(Failure, *problem);
    const QStringList named =
        call.options.isSet("file") ? QStringList{"-f", call.options.value("file")} : QStringList();
    print("Wrote " + shown + ". Start it with `" + config::displayText({{}, QStringList{"lastcall", "up"} + named}) +
          "`.\n");
    return Success;
}

} // namespace lastcall::cli
