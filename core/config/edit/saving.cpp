#include "core/config/edit/saving.h"

#include "core/config/load.h"
#include "core/config/save_file.h"

#include <QDir>
#include <QProcess>
#include <QStandardPaths>

#include <algorithm>
#include <array>
#include <list>
#include <span>

namespace lastcall::edit {
namespace {

struct Change {
    FileState known; ///< What the file must still hold when it is replaced.
    QByteArray wanted;
};

struct Attempt {
    Saved saved;
    QFile::FileError error = QFile::NoError;
};

Attempt writeFailure(const QSaveFile &file) {
    return {{Saved::Result::Failed, Document::tr("Cannot write %1: %2").arg(file.fileName(), file.errorString())},
            file.error()};
}

/// Notes in `changes` each file that it has replaced, so that a second call does only the rest.
Attempt writeChanges(std::span<Change> changes) {
    std::list<std::pair<Change *, QSaveFile>> drafts;
    for (Change &change : changes) {
        if (change.wanted == change.known.bytes)
            continue;
        QDir().mkpath(QFileInfo(change.known.path).absolutePath());
        QSaveFile &file = drafts.emplace_back(&change, change.known.path).second;
        if (!file.open(QIODevice::WriteOnly) || file.write(change.wanted) < 0 || !file.flush())
            return writeFailure(file);
    }
    // As late as can be, since editors take no lock.
    for (const Change &change : changes) {
        const FileState now = readFileState(change.known.path);
        if (now.problem)
            return {{Saved::Result::Failed, *now.problem}};
        if (now.bytes != change.known.bytes)
            return {{Saved::Result::ChangedMeanwhile,
                     Document::tr("%1 was changed meanwhile, so nothing was written.").arg(now.path)}};
    }
    for (auto &[change, file] : drafts) {
        if (!file.commit())
            return writeFailure(file);
        change->known.bytes = change->wanted;
    }
    return {};
}

bool isInRepository(QDir folder) {
    while (!folder.exists(".git"))
        if (folder.isRoot() || !folder.cdUp())
            return false;
    return true;
}

} // namespace

FileState readFileState(const QString &path) {
    QFile file(path);
    if (!file.exists())
        return {path, {}, {}};
    if (!file.open(QIODevice::ReadOnly))
        return {path, {}, Document::tr("Cannot read %1: %2").arg(path, file.errorString())};
    return {path, file.readAll(), {}};
}

FileStates readFileStates(const QString &stackFile) {
    return {readFileState(stackFile), readFileState(config::localFileFor(stackFile))};
}

Problem checkFiles(const Layers &layers, const FileStates &original, const config::Variables &environment) {
    const QString &path = original.shared.path;
    const QByteArray shared = layers.shared().bytes();
    const QByteArray local = layers.local().bytes();
    const QString localName = QFileInfo(original.local.path).fileName();
    if (const auto errors = config::parseStack(shared, local, path, environment).errors; !errors.isEmpty()) {
        const config::Diagnostic &error = errors.first();
        return error.file == original.local.path ? Document::tr("In %1: %2").arg(localName, error.message)
                                                 : error.message;
    }
    if (local.isEmpty() || shared == original.shared.bytes)
        return {};
    const auto alone = config::parseStack(shared, {}, path, environment).errors;
    if (alone.isEmpty() || !config::parseStack(original.shared.bytes, {}, path, environment).stack)
        return {};
    return Document::tr("For those who do not have your %1, the stack would have an error: %2")
        .arg(localName, alone.first().message);
}

Problem newWarning(const Layers &layers, const FileStates &original, const config::Variables &environment) {
    const QString &path = original.shared.path;
    const auto after = config::parseStack(layers.shared().bytes(), layers.local().bytes(), path, environment).warnings;
    if (after.isEmpty())
        return {};
    const auto before = config::parseStack(original.shared.bytes, original.local.bytes, path, environment).warnings;
    for (const config::Diagnostic &warning : after)
        if (std::ranges::count(before, warning.message, &config::Diagnostic::message) == 0)
            return warning.message;
    return {};
}

Saved saveFiles(const Layers &layers, const FileStates &original, const config::Variables &environment) {
    if (const Problem problem = checkFiles(layers, original, environment))
        return {Saved::Result::Invalid, *problem};
    std::array changes{Change{original.shared, layers.shared().bytes()},
                       Change{original.local, layers.local().bytes()}};
    Attempt last;
    config::outwaitReaders([&] {
        last = writeChanges(changes);
        return last.error;
    });
    return last.saved;
}

bool gitWouldTrack(const QString &path) {
    constexpr int notIgnored = 1;
    constexpr int patienceMs = 3000;
    const QFileInfo file(path);
    const QString program = QStandardPaths::findExecutable("git");
    if (path.isEmpty() || program.isEmpty() || !isInRepository(file.absoluteDir()))
        return false;
    QProcess git;
    git.setWorkingDirectory(file.absolutePath());
    // A repository's settings can name a program as its monitor, and to look at a project must run nothing of it.
    git.start(program, {"-c", "core.fsmonitor=", "check-ignore", "--quiet", "--", file.fileName()});
    if (git.waitForFinished(patienceMs))
        return git.exitStatus() == QProcess::NormalExit && git.exitCode() == notIgnored;
    git.kill();
    git.waitForFinished();
    return false;
}

bool isOwnFormat(const FileState &file) {
    const QFileInfo info(file.path);
    const QVariantMap top = Document(file.bytes).value({}).toMap();
    if (info.suffix().toLower() == "yaml" || info.suffix().toLower() == "yml")
        return top.contains(servicesKey) || !(top.contains("processes") || top.contains("extends"));
    return !info.fileName().contains("procfile", Qt::CaseInsensitive) &&
           (isMap(top.value(servicesKey)) || isMap(top.value(hooksKey)));
}

Converted convertFile(const FileState &file, const config::Variables &environment) {
    const QString path = QFileInfo(file.path).dir().filePath("lastcall.yaml");
    if (QFileInfo::exists(path))
        return {path, Document::tr("%1 is there already. Open that, or move it away.").arg(path)};
    const config::Imported imported = config::importStack(file.bytes, file.path, environment);
    if (!imported.loaded.stack)
        return {path, imported.loaded.errors.value(0).text()};
    const Saved saved = saveFiles({Document(imported.yaml.toUtf8()), Document()}, {{path, {}, {}}, {}}, environment);
    return {path, saved.result == Saved::Result::Written ? Problem() : saved.message};
}

} // namespace lastcall::edit
