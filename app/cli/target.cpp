#include "app/cli/target.h"

#include "app/cli/active_stacks.h"
#include "core/control/stack_client.h"
#include "core/engine/journal.h"
#include "core/os/other_process.h"
#include "core/store/stack_lock.h"
#include "ui/terminal/stack_list.h"

#include <QDir>
#include <QFileInfo>

#include <algorithm>

namespace lastcall::cli {
namespace {

using store::isWithin;
using store::StackPaths;

/// Where a verb has looked for its stack file. Every path has its folder's links resolved.
struct Search {
    QString file;    ///< What it found, or was given. It need not exist.
    QString lowest;  ///< The folder where it began; empty if the file was named outright.
    QString highest; ///< The folder where it ended; empty if it went up to the root.
};

QString parentOf(const QString &file) {
    return QFileInfo(file).path();
}

bool samePath(const QString &first, const QString &second) {
    return store::pathKey(first) == store::pathKey(second);
}

bool leadToOneFile(const QString &first, const QString &second) {
    const QString resolved = QFileInfo(first).canonicalFilePath();
    return !resolved.isEmpty() && samePath(resolved, QFileInfo(second).canonicalFilePath());
}

/// A link stands for a file in its own folder or below. Links from elsewhere are other projects that share the file,
/// as the checkouts of one repository may: each runs its services in its own folder.
bool standsFor(const QString &link, const QString &file) {
    return QFileInfo(link).isSymLink() && leadToOneFile(link, file) && isWithin(file, parentOf(link));
}

bool runsThisFile(const ActiveStack &stack, const QString &file) {
    const QString own = stack.fileNow();
    return samePath(own, file) || standsFor(own, file) || standsFor(file, own);
}

/// Those that run the very file. Else those in the nearest of the folders that were searched.
QList<ActiveStack> stacksMeant(const QList<ActiveStack> &stacks, const Search &search) {
    QList<ActiveStack> meant = stacks;
    meant.removeIf([&](const ActiveStack &stack) { return !runsThisFile(stack, search.file); });
    if (!meant.isEmpty() || search.lowest.isEmpty())
        return meant;
    qsizetype longest = 0;
    for (const ActiveStack &stack : stacks) {
        const QString folder = parentOf(stack.fileNow());
        const bool searched =
            isWithin(search.lowest, folder) && (search.highest.isEmpty() || isWithin(folder, search.highest));
        if (!searched || folder.size() < longest)
            continue;
        if (std::exchange(longest, folder.size()) < folder.size())
            meant.clear();
        meant.append(stack);
    }
    return meant;
}

/// Whether a path by which the stack was started leads to this folder now. It may be another project's by now, if the
/// stack's own was moved aside or a link has been changed.
bool wasStartedIn(const ActiveStack &stack, const QString &folder) {
    return samePath(parentOf(stack.paths.file()), folder) || samePath(parentOf(StackPaths(stack.named).file()), folder);
}

/// A stack whose folder is gone might be of any project.
bool mayBeOfProject(const ActiveStack &stack, const QString &file) {
    return stack.folder.isEmpty() || isWithin(stack.folder, parentOf(file)) || leadToOneFile(stack.fileNow(), file) ||
           wasStartedIn(stack, parentOf(file));
}

QString origin(const ActiveStack &stack) {
    return terminal::whereabouts(stack.paths.file(), stack.folder);
}

void pointOut(const ActiveStack &stack) {
    warn((stack.hasEngine ? "another stack is running from " : "another stack was interrupted, from ") + origin(stack) +
         "; name that file with -f to reach it");
}

QList<ActiveStack> otherStacks(const StackPaths &own, const QString &hint) {
    QList<ActiveStack> stacks = activeStacks(hint);
    stacks.removeIf([&](const ActiveStack &stack) { return stack.paths.id() == own.id(); });
    return stacks;
}

/// A stack keeps its path when its folder is moved aside. This gives it if another folder has been put in the old
/// place.
std::optional<ActiveStack> displacedStack(const StackPaths &paths) {
    const QString place = parentOf(paths.file());
    // An engine works in its stack's folder, and this is much quicker than to read its journal.
    const QString engineFolder = QString::fromStdString(os::workingFolder(store::StackLock::holder(paths)));
    if (engineFolder.isEmpty() || engineFolder == place || !QFileInfo(place).isDir())
        return std::nullopt;
    const auto stack = activeStackAt(paths);
    return stack && stack->folder != QFileInfo(place).canonicalFilePath() ? stack : std::nullopt;
}

void tellOfDisplaced(const ActiveStack &stack) {
    warn("this path still belongs to the stack that was started from " + origin(stack) +
         "; the project that is here now can start once that stack is down");
}

/// The topmost folder of this path that does not exist; the path itself if it does.
QString topmostGone(QString folder) {
    while (!QFileInfo::exists(parentOf(folder)) && parentOf(folder) != folder)
        folder = parentOf(folder);
    return folder;
}

Target choose(const QString &file, const Search &search) {
    // What `list` prints always names that stack, even if one of its folders has been replaced by a link.
    const QStringList announced = store::announcedStacks();
    const QString spelled = QDir::cleanPath(QFileInfo(file).absoluteFilePath());
    Target target{StackPaths::recorded(announced.contains(spelled) ? spelled : search.file), file};
    const auto displaced = announced.contains(target.paths.file()) ? displacedStack(target.paths) : std::nullopt;
    if (!displaced &&
        (announced.isEmpty() || announced == QStringList{target.paths.file()} || control::engineListens(target.paths)))
        return target;

    const QList<ActiveStack> others =
        otherStacks(target.paths, search.lowest.isEmpty() ? parentOf(search.file) : search.lowest);
    // A shutdown that the verb's own stack still has to finish comes before any other stack. A displaced stack gives
    // way to that of the folder which is here now, unless its file was named outright.
    const bool ownComesFirst = displaced ? search.lowest.isEmpty() : engine::Journal::exists(target.paths);
    const QList<ActiveStack> meant = stacksMeant(others, search);
    if (!ownComesFirst && meant.size() == 1) {
        warn("using the stack that was started from " + origin(meant.first()));
        return {meant.first().paths, meant.first().fileNow()};
    }
    if (!ownComesFirst && meant.size() > 1) {
        QString text = "several stacks of this project are running; name one with -f:";
        for (const ActiveStack &stack : meant)
            text += "\n  " + origin(stack);
        warn(text);
        target.ambiguous = true;
        return target;
    }
    if (displaced && meant.isEmpty())
        tellOfDisplaced(*displaced);
    for (const ActiveStack &stack : others)
        if (mayBeOfProject(stack, search.file))
            pointOut(stack);
    return target;
}

/// What -f names, if it does not exist, may have been a stack's file or its folder.
Target chooseByMissingPath(const QString &path) {
    const QString folder = StackPaths(QDir::cleanPath(path)).file();
    const auto isInIt = [&folder](const QString &announced) { return samePath(parentOf(announced), folder); };
    if (std::ranges::none_of(store::announcedStacks(), isInIt))
        return findTarget(path);
    const QString usual = QDir(folder).filePath("lastcall.yaml");
    return choose(usual, {.file = usual, .lowest = folder, .highest = folder});
}

} // namespace

Target findTarget(const Call &call) {
    const QString file = call.stackFile();
    const QString folder = call.searchFolder();
    if (folder.isEmpty())
        return QFileInfo::exists(file) ? findTarget(file) : chooseByMissingPath(file);
    Search search{.file = StackPaths(file).file(),
                  .lowest = parentOf(StackPaths(QDir(folder).filePath("file")).file())};
    if (!isWithin(search.lowest, parentOf(search.file))) // The search found nothing, and LASTCALL_FILE names the file.
        return findTarget(file);
    if (QFileInfo::exists(file) || call.options.isSet("file") || !QFileInfo::exists(folder))
        search.highest = topmostGone(parentOf(search.file));
    return choose(file, search);
}

Target findTarget(const QString &file) {
    return choose(file, {.file = StackPaths(file).file()});
}

void pointOutNeighbours(const Target &target) {
    const QString folder = parentOf(StackPaths(target.file).file());
    for (const ActiveStack &stack : otherStacks(target.paths, folder))
        if (samePath(stack.folder, folder))
            pointOut(stack);
}

bool mayStart(const QString &file) {
    const StackPaths own(file);
    const QString folder = parentOf(own.file());
    for (const ActiveStack &stack : otherStacks(own, folder)) {
        const bool sameFile = runsThisFile(stack, own.file());
        if (sameFile && samePath(stack.folder, folder)) {
            warn(stack.name + (stack.hasEngine ? " is already running, from " : " was interrupted, from ") +
                 origin(stack) + "; stop it with `lastcall down` first");
            return false;
        }
        if (sameFile || samePath(parentOf(stack.fileNow()), folder) || stack.folder.isEmpty() ||
            wasStartedIn(stack, folder))
            pointOut(stack);
    }
    if (const auto displaced = displacedStack(own))
        tellOfDisplaced(*displaced);
    return true;
}

} // namespace lastcall::cli
