#include "core/watch/file_watch.h"

#include <QDeadlineTimer>

#include <utility>

namespace lastcall::watch {
namespace {

/// Most projects are read within the first slice, and so before their service is launched.
constexpr std::chrono::milliseconds firstSlice(50);
constexpr std::chrono::milliseconds laterSlice(10);

} // namespace

FileWatch::FileWatch(QString folder, QStringList paths, QStringList ignore)
    : m_folder(std::move(folder)), m_paths(std::move(paths)), m_ignore(std::move(ignore)),
      m_selection(m_folder, {}, {}) {
    m_timer.callOnTimeout(this, [this] { readFor(laterSlice); });
}

void FileWatch::start() {
    m_reportedUntil = QDateTime::currentDateTimeUtc();
    m_outdated = true;
    m_timer.start();
    readFor(firstSlice);
}

void FileWatch::readFor(std::chrono::milliseconds time) {
    if (std::exchange(m_outdated, false))
        beginAgain();
    for (const QDeadlineTimer deadline(time); !deadline.hasExpired();) {
        if (m_entries && m_entries->hasNext()) {
            look(m_entries->nextFileInfo());
            continue;
        }
        m_entries.reset();
        if (m_toRead.empty()) {
            m_timer.stop();
            return reviewTrouble();
        }
        m_visit = m_toRead.front();
        m_toRead.pop_front();
        enter(m_visit);
    }
}

void FileWatch::beginAgain() {
    const auto missed = [this] {
        m_outdated = true;
        m_timer.start();
    };
    m_events.reset(); // The old watches count against the system's limit.
    m_events = FolderEvents::make({[this](const FolderEvents::Event &event) { hear(event); }, missed});
    m_selection = Selection(m_folder, m_paths, m_ignore);
    m_folders.clear();
    m_toRead.clear();
    m_entries.reset();
    m_foundFile = false;
    m_refusal = {};
    for (const QString &top : m_selection.tops())
        m_toRead.push_back({top});
}

/// The folder is watched before it is read, so that nothing falls between the two.
void FileWatch::enter(const Visit &visit) {
    if (m_folders.contains(visit.folder) || !QFileInfo(visit.folder).isDir())
        return;
    if (Trouble refusal = m_events->add(visit.folder)) {
        refusal.path = refusal.path.isEmpty() ? QString() : displayed(refusal.path);
        if (!m_refusal || (m_refusal.kind == Trouble::Kind::Refused && refusal.kind != Trouble::Kind::Refused))
            m_refusal = refusal;
        return;
    }
    m_folders.emplace(visit.folder, false);
    m_entries = std::make_unique<QDirIterator>(visit.folder,
                                               QDir::AllEntries | QDir::Hidden | QDir::System | QDir::NoDotAndDotDot);
}

void FileWatch::look(const QFileInfo &entry) {
    const auto folder = m_folders.find(m_visit.folder);
    if (folder == m_folders.end())
        return m_entries.reset();
    const QString path = m_visit.folder + entry.fileName();
    const QStringList names = path.split(u'/');
    if (entry.isDir()) {
        if (leadsOn(entry, names))
            m_toRead.push_back({path + u'/', m_visit.isNew});
    } else if (m_selection.selects(names)) {
        m_foundFile = folder->second = true;
        const QDateTime modified = m_visit.isNew ? QDateTime() : entry.lastModified();
        if (m_visit.isNew || (modified > m_reportedUntil && modified <= QDateTime::currentDateTimeUtc()))
            report(path);
    }
}

bool FileWatch::leadsOn(const QFileInfo &entry, const QStringList &names) {
    return entry.isSymbolicLink() || entry.isJunction() ? m_selection.spellsOut(names) : m_selection.mayHold(names);
}

void FileWatch::hear(const FolderEvents::Event &event) {
    const QString &path = event.path;
    const auto parent = m_folders.find(path.left(path.lastIndexOf(u'/') + 1));
    if (parent == m_folders.end() || (event.isFolder && event.inPlace))
        return;
    const QStringList names = path.split(u'/');
    if (names.last() == u".gitignore") {
        m_outdated = true;
        m_timer.start();
    }
    bool isFile = !event.isFolder;
    if (!event.inPlace) {
        const QFileInfo entry(path);
        const bool wasFolder = m_folders.contains(path + u'/');
        forget(path + u'/');
        if (entry.isDir() && leadsOn(entry, names)) {
            m_toRead.push_back({path + u'/', true});
            m_timer.start();
        }
        isFile = isFile && !entry.isDir() && (entry.exists() || (!wasFolder && !m_selection.ignoresAsFolder(names)));
    }
    if (isFile && m_selection.selects(names)) {
        m_foundFile = parent->second = true;
        report(path);
        if (!isReading())
            reviewTrouble();
    }
}

/// With all the folders in it.
void FileWatch::forget(const QString &folder) {
    bool heldFiles = false;
    auto inside = m_folders.lower_bound(folder);
    for (; inside != m_folders.end() && inside->first.startsWith(folder); inside = m_folders.erase(inside)) {
        heldFiles |= inside->second;
        m_events->remove(inside->first);
    }
    if (heldFiles)
        report(folder);
}

void FileWatch::report(const QString &path) {
    m_reportedUntil = QDateTime::currentDateTimeUtc();
    emit changed(displayed(path));
}

void FileWatch::reviewTrouble() {
    const Trouble present = m_refusal || m_foundFile ? m_refusal : Trouble{Trouble::Kind::NoMatch, m_paths.join(", ")};
    if (std::exchange(m_trouble, present) != present)
        emit troubleChanged();
}

QString FileWatch::displayed(const QString &path) const {
    QString text = QDir::cleanPath(QDir(m_folder).relativeFilePath(path));
    for (QChar &sign : text) {
        if (sign.category() == QChar::Other_Control)
            sign = u'?';
    }
    return text.isEmpty() ? "." : text;
}

} // namespace lastcall::watch
