#pragma once

#include "core/engine/disk_sync.h"
#include "core/engine/journal_state.h"
#include "core/os/file.h"
#include "core/store/stack_paths.h"

#include <QObject>

namespace lastcall::engine {

/// The files that let another engine finish this one's work: the journal, and the keepers' slot table beside it. They
/// exist from a stack's start to the end of its shutdown, in the state folder or, if that cannot be written, in the
/// runtime folder. Anyone may call exists() and find(); only the holder of the stack's lock may change the files.
class Journal : public QObject {
    Q_OBJECT

public:
    struct Found {
        QString folder;
        ParsedJournal content;
    };

    /// Whether an engine runs, or has left its work unfinished.
    static bool exists(const store::StackPaths &paths);
    static std::optional<Found> find(const store::StackPaths &paths);
    /// Renames a damaged journal, so that it can be looked into later, and returns its new path.
    static QString setAside(const Found &found);
    /// Deletes the slot tables that have no journal.
    static void tidy(const store::StackPaths &paths);

    /// Begins a journal in the first of the folders that takes it.
    void create(const QStringList &folders, const JournalState &state);
    void reopen(const QString &folder, const JournalState &state);
    /// The slot table's path; empty if there is no journal.
    const QString &tablePath() const { return m_tablePath; }

    /// Appends a record to the file before it returns.
    void write(const QJsonObject &record);
    /// Appends a record later, from the event loop, in one write with any others that are posted by then.
    void post(const store::JsonText &record);
    /// Rewrites the journal from `state` if it has grown to over twice its first size. Not for use during a shutdown.
    void compact(const JournalState &state);
    /// Has another thread wait for the disk, so that what is written survives a power cut.
    void syncSoon();

    /// Deletes both files, when the shutdown is over. The disk space is freed only by close(), which can be slow.
    void remove();
    void close() { m_file = {}; }

signals:
    void failed(const QString &cause);

private:
    bool rewrite(const JournalState &state);
    void flush();

    QString m_path;
    QString m_tablePath;
    os::File m_file;
    QByteArray m_unwritten;
    qint64 m_openingSize = 0;
    DiskSync m_diskSync;
};

/// The slot table that belongs to a journal in this folder.
QString slotTablePath(const QString &folder, const JournalState &state);

/// The most commands that a stack may have under way at once.
std::int64_t mostCommands(const JournalState &state);

} // namespace lastcall::engine
