#include "core/engine/journal.h"

#include "core/control/protocol.h"
#include "core/keeper/slot_table.h"
#include "core/store/replace_file.h"

#include <QDir>
#include <QFile>

#include <algorithm>

namespace lastcall::engine {
namespace {

constexpr auto journalName = "/journal";
constexpr auto tablePrefix = "keepers-";
/// Disk space that is set aside, so that a shutdown can still be recorded when the disk is full.
constexpr qint64 spareBytes = qint64{64} * 1024;
constexpr qint64 spareBytesPerCommand = 512;

QStringList journalFolders(const store::StackPaths &paths) {
    return {paths.stateFolder(), paths.runtimeFolder()};
}

} // namespace

std::int64_t mostCommands(const JournalState &state) {
    const auto killCommands = std::ranges::count_if(
        state.stack.services, [](const config::Service &service) { return !service.stop.killCommand.isEmpty(); });
    return 2 * state.stack.services.size() + killCommands + state.stack.hooks.size() + state.added.size() + 16;
}

QString slotTablePath(const QString &folder, const JournalState &state) {
    return folder + '/' + tablePrefix + state.token;
}

bool Journal::exists(const store::StackPaths &paths) {
    return std::ranges::any_of(journalFolders(paths),
                               [](const QString &folder) { return QFile::exists(folder + journalName); });
}

std::optional<Journal::Found> Journal::find(const store::StackPaths &paths) {
    for (const QString &folder : journalFolders(paths)) {
        // A journal holds commands to run, so one that others could have written is not read.
        if (QFile file(folder + journalName); file.open(QIODevice::ReadOnly) && !store::makePrivateFolder(folder))
            return Found{folder, parseJournal(file.readAll())};
    }
    return std::nullopt;
}

QString Journal::setAside(const Found &found) {
    QString kept = found.folder + journalName + ".damaged";
    os::renameFile((found.folder + journalName).toStdString(), kept.toStdString());
    return kept;
}

void Journal::tidy(const store::StackPaths &paths) {
    for (QDir folder : journalFolders(paths))
        for (const QString &name : folder.entryList(QDir::Files, QDir::Unsorted))
            if (name.startsWith(tablePrefix) && !QFile::exists(folder.path() + journalName))
                folder.remove(name);
}

void Journal::create(const QStringList &folders, const JournalState &state) {
    for (const QString &folder : folders) {
        m_path = folder + journalName;
        m_tablePath = slotTablePath(folder, state);
        if (!keeper::SlotTable(m_tablePath.toStdString(), os::File::Mode::Create))
            emit failed("cannot write " + m_tablePath + ": " + QString::fromStdString(os::lastError()));
        else if (rewrite(state))
            return;
        os::removeFile(m_tablePath.toStdString());
    }
    m_path.clear();
    m_tablePath.clear();
}

void Journal::reopen(const QString &folder, const JournalState &state) {
    m_path = folder + journalName;
    m_tablePath = slotTablePath(folder, state);
    const keeper::SlotTable table(m_tablePath.toStdString(), os::File::Mode::Create);
    m_file = os::File(m_path.toStdString(), os::File::Mode::Append);
    m_unwritten = "\n"; // Ends a line that the crash may have torn.
}

void Journal::write(const QJsonObject &record) {
    m_unwritten += control::encodeLine(record);
    flush();
}

void Journal::post(const store::JsonText &record) {
    if (m_unwritten.isEmpty())
        QMetaObject::invokeMethod(this, &Journal::flush, Qt::QueuedConnection);
    m_unwritten += record.line();
}

void Journal::compact(const JournalState &state) {
    if (m_file && m_file.size() > 2 * m_openingSize + spareBytes / 2)
        rewrite(state);
}

void Journal::syncSoon() {
    flush();
    // Without a thread, only a power cut could lose the latest records. Waiting here could cost the deadline.
    m_diskSync.request(m_path);
}

void Journal::remove() {
    m_unwritten.clear();
    os::removeFile(m_path.toStdString());
    os::removeFile(m_tablePath.toStdString());
}

bool Journal::rewrite(const JournalState &state) {
    const QByteArray opening = control::encodeLine(record::opening(state));
    const bool wasOpen = static_cast<bool>(std::exchange(m_file, {})); // Windows replaces no file that is open.
    if (const auto problem = store::replaceFile(m_path, opening)) {
        if (wasOpen)
            m_file = os::File(m_path.toStdString(), os::File::Mode::Append);
        emit failed(*problem);
        return false;
    }
    m_openingSize = opening.size();
    m_file = os::File(m_path.toStdString(), os::File::Mode::Append);
    m_file.reserve(m_openingSize + spareBytes + spareBytesPerCommand * mostCommands(state));
    keeper::SlotTable(m_tablePath.toStdString(), os::File::Mode::Update).reserve(2 * mostCommands(state));
    return true;
}

void Journal::flush() {
    const QByteArray bytes = std::exchange(m_unwritten, {});
    if (!m_file || bytes.isEmpty() || m_file.write({bytes.constData(), static_cast<std::size_t>(bytes.size())}))
        return;
    emit failed("cannot write " + m_path + ": " + QString::fromStdString(os::lastError()));
    m_unwritten = '\n' + bytes; // Tried again with the next record.
}

} // namespace lastcall::engine
