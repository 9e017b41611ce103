#include "core/engine/stack_folder.h"

#include "core/keeper/slot_table.h"
#include "core/os/other_process.h"
#include "core/store/stack_lock.h"

#include <QCoreApplication>
#include <QDir>
#include <QFileInfo>
#include <QSet>

#include <algorithm>

namespace lastcall::engine {
namespace {

bool isFolder(const QString &path) {
    return QFileInfo(path).isDir();
}

QString workingFolderOf(const os::ProcessId &process) {
    return QString::fromStdString(os::workingFolder(process));
}

/// The commands that are running.
std::vector<keeper::Slot> runningSlots(const QString &tablePath) {
    const keeper::SlotTable table(tablePath.toStdString(), os::File::Mode::Read);
    std::vector<keeper::Slot> running = table ? table.readAll() : std::vector<keeper::Slot>();
    std::erase_if(running, [](const keeper::Slot &slot) { return slot.phase != keeper::Slot::Phase::Running; });
    return running;
}

/// `path` or the folder above it that has this id; else empty.
QString ancestorWithId(QString path, const QString &id) {
    for (; !path.isEmpty(); path.truncate(std::max<qsizetype>(path.lastIndexOf('/'), 0)))
        if (store::folderId(path) == id)
            return QFileInfo(path).canonicalFilePath();
    return {};
}

} // namespace

StackFolder::StackFolder(store::StackPaths paths, const JournalState &state, QString slotTable)
    : m_paths(std::move(paths)), m_state(state), m_slotTable(std::move(slotTable)),
      m_original(QFileInfo(m_paths.file()).path()) {}

QString StackFolder::locate(const QString &hint) const {
    if (QString found = m_state.folderId.isEmpty() ? QString() : findById(hint); !found.isEmpty())
        return found;
    if (isFolder(m_original))
        return QFileInfo(m_original).canonicalFilePath();
    return m_state.folderId.isEmpty() ? findByServices() : QString();
}

void StackFolder::enter() const {
    // Qt may work this out from the working folder, and remembers it from the first call on.
    QCoreApplication::applicationFilePath();
    if (const QString folder = locate(); !folder.isEmpty())
        QDir::setCurrent(folder);
}

QString StackFolder::file() const {
    const QString now = follow(m_paths.file());
    const QString &named = m_state.stack.file;
    return named != now && store::StackPaths(named).file() == now ? named : now;
}

QString StackFolder::follow(const QString &path) const {
    const auto root = vanishedRootOf(path);
    const QString folder = root ? locate() : QString();
    return folder.isEmpty() ? path : folder + path.mid(root->size());
}

QString StackFolder::lastingPath(const QString &path) const {
    const QString folder = hasLeft(m_original) ? locate() : QString();
    return !folder.isEmpty() && store::isWithin(path, folder) ? m_original + path.mid(folder.size()) : path;
}

QString StackFolder::followOrReplace(const QString &workingFolder) const {
    if (!vanishedRootOf(workingFolder) || !locate().isEmpty())
        return follow(workingFolder);
    return store::makePrivateFolder(replacement()) ? workingFolder : replacement();
}

void StackFolder::removeReplacement() const {
    QDir().rmdir(replacement());
}

QString StackFolder::news() const {
    if (!hasLeft(m_original))
        return {};
    const QString folder = locate();
    if (!folder.isEmpty())
        return "The stack's folder was moved to " + folder + '.';
    return "The stack's folder is gone, so hooks and stop commands get the empty folder " + replacement() + '.';
}

/// Whether the folder is no longer at this place. Another that has its name now counts as the stack's own only if that
/// cannot be found, as when a project is deleted and checked out again.
bool StackFolder::hasLeft(const QString &place) const {
    if (m_state.folderId.isEmpty())
        return !isFolder(place);
    const QString id = store::folderId(place);
    return id != m_state.folderId && (id.isEmpty() || !findById({}).isEmpty());
}

/// The stack's folder as `path` spells it, if `path` is within that and it is no longer there. The stack's file may
/// have been named through a link, so there are two spellings.
std::optional<QString> StackFolder::vanishedRootOf(const QString &path) const {
    const auto hasVanished = [&](const QString &root) { return store::isWithin(path, root) && hasLeft(root); };
    const QString named = QFileInfo(m_state.stack.file).path();
    if (hasVanished(named))
        return named;
    return named != m_original && hasVanished(m_original) ? std::optional(m_original) : std::nullopt;
}

QString StackFolder::findById(const QString &hint) const {
    QString found;
    const auto leadsThere = [&](const QString &path) {
        found = ancestorWithId(path, m_state.folderId);
        return !found.isEmpty();
    };
    if (leadsThere(m_original) || leadsThere(hint) || leadsThere(QDir::currentPath()) ||
        leadsThere(workingFolderOf(store::StackLock::holder(m_paths))))
        return found;
    for (const keeper::Slot &slot : runningSlots(m_slotTable))
        if (leadsThere(workingFolderOf(slot.keeper)) || leadsThere(workingFolderOf(slot.main)))
            break;
    return found;
}

/// For a journal with no id. A service that was started in OLD/web and now runs in NEW/web points to NEW, if the
/// stack's file is there. A service may have changed its folder by itself, so all that point anywhere must agree.
QString StackFolder::findByServices() const {
    QSet<QString> candidates;
    for (const keeper::Slot &slot : runningSlots(m_slotTable)) {
        const auto &services = m_state.stack.services;
        const auto service = std::ranges::find(services, QString::fromStdString(slot.name), &config::Service::name);
        const bool isService = slot.role == keeper::Role::Service && service != services.end();
        const auto root = isService ? vanishedRootOf(service->cwd) : std::nullopt;
        if (!root)
            continue;
        const QString below = service->cwd.mid(root->size());
        const QString actual = workingFolderOf(slot.main);
        if (actual.isEmpty() || !actual.endsWith(below))
            continue;
        const QString folder = actual.chopped(below.size());
        if (QFileInfo::exists(folder + '/' + QFileInfo(m_paths.file()).fileName()))
            candidates.insert(folder);
    }
    return candidates.size() == 1 ? *candidates.cbegin() : QString();
}

/// Not in the home folder, since tools such as git look for their project in the folders above.
QString StackFolder::replacement() const {
    return m_paths.runtimeFolder() + "/empty-" + m_state.token;
}

} // namespace lastcall::engine
