#include "core/projects/proposal.h"

#include "core/config/edit/name_suggestion.h"
#include "core/config/import/host.h"
#include "core/config/load.h"
#include "core/projects/detectors.h"
#include "core/projects/stack_text.h"

#include <QDir>

#include <algorithm>

namespace lastcall::projects {
namespace {

constexpr qsizetype mostServices = 100;

QString firstMarkIn(const Folder &folder, const Detector &detector) {
    for (const QString &mark : detector.marks) {
        if (mark.contains(u'*') ? !folder.files({mark}).isEmpty() : folder.has(mark))
            return mark.contains(u'*') ? folder.files({mark}).first() : mark;
    }
    return {};
}

/// The first error that the stack file would have with this service alone.
std::optional<config::Diagnostic> errorWith(Candidate service, Proposal proposal, const config::Variables &variables) {
    service.chosen = true;
    proposal.services = {service};
    const QString file = proposal.folder + "/lastcall.yaml";
    const config::Loaded loaded = config::parseStack(stackText(proposal).toUtf8(), file, variables);
    // Any other file, such as a lastcall.local.yaml, may speak of services that were left out here.
    for (const config::Diagnostic &error : loaded.errors)
        if (error.file == file || QFileInfo(error.file).fileName() == u".env")
            return error;
    return std::nullopt;
}

void addIfValid(Proposal &proposal, const Candidate &service, const Folder &root, const Survey &survey) {
    std::optional<config::Diagnostic> error = errorWith(service, proposal, survey.environment());
    if (error && QFileInfo(error->file).fileName() == u".env") {
        root.noteUnusable(*error);
        proposal.readsDotEnv = false;
        error = errorWith(service, proposal, survey.environment());
    }
    if (error) {
        root.note(ProjectText::tr("%1, from %2, was left out: %3.").arg(service.name, service.source, error->message));
        return;
    }
    proposal.services.append(service);
    const QString needed = service.command.arguments.value(0);
    if (service.chosen && !needed.isEmpty() && !needed.contains(u'/') && !survey.isOnPath(needed))
        root.note(ProjectText::tr("%1 is not on your PATH. Install it before you start.").arg(needed));
}

} // namespace

qsizetype Proposal::chosenCount() const {
    return std::ranges::count_if(services, &Candidate::chosen);
}

void Proposal::addCommand(const QString &line) {
    QStringList taken;
    for (const Candidate &service : std::as_const(services))
        taken.append(service.name);
    services.append({.name = edit::suggestName(line, taken), .command = {line, {}}});
}

Platform thisPlatform() {
    return config::host::shellIsCmd() ? Platform::Windows : Platform::Posix;
}

Proposal propose(const QString &folder, const config::Variables &environment, Platform platform) {
    Proposal proposal{QDir::cleanPath(QDir(folder).absolutePath())};
    const Folder root(proposal.folder, proposal.notes);
    if (!QDir(proposal.folder).isReadable())
        root.note(ProjectText::tr("The folder cannot be read."));
    const QList<Folder> folders = QList{root} + root.children();
    Survey survey(environment, platform);
    for (const Detector &detector : detectors())
        for (const Folder &each : folders)
            if (const QString mark = firstMarkIn(each, detector); !mark.isEmpty() && !survey.isCovered(each, mark))
                detector.detect(survey, each, mark);

    const QList<Candidate> found = survey.candidates();
    if (found.size() > mostServices)
        root.note(ProjectText::tr("Only the first %1 of %2 services are shown.").arg(mostServices).arg(found.size()));
    for (const Candidate &service : found.mid(0, mostServices))
        addIfValid(proposal, service, root, survey);
    // What was found only on the side, such as a site in docs, is the project after all.
    if (proposal.chosenCount() == 0 &&
        std::ranges::count_if(proposal.services, [](const Candidate &each) { return each.role != Role::Setup; }) == 1)
        for (Candidate &service : proposal.services)
            service.chosen = true;
    for (QString &note : proposal.notes)
        note = onOneLine(note);
    return proposal;
}

bool isProjectFile(const QString &name) {
    return !name.startsWith(u"Procfile") &&
           std::ranges::any_of(detectors(), [&](const Detector &each) { return QDir::match(each.marks, name); });
}

QStringList knownKinds() {
    QStringList titles;
    for (const Detector &detector : detectors())
        titles.append(detector.title);
    titles.removeDuplicates();
    return titles;
}

QString onOneLine(QString text) {
    for (QChar &letter : text)
        if (!letter.isSurrogate() && (!letter.isPrint() || letter.isSpace()))
            letter = u' ';
    return text;
}

} // namespace lastcall::projects
