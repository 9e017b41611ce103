#pragma once

#include "core/engine/journal_state.h"
#include "core/os/file.h"
#include "core/store/stack_paths.h"

#include <QObject>

namespace lastcall::engine {

/// The files that exist for as long as a shutdown is owed: the journal, and the keepers' slot table beside it. They
/// are in the state folder or, if that cannot be written, in the runtime folder. Only the lock's holder may use this.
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
    /// Keeps a journal that cannot be read under another name, and returns that.
    static QString setAside(const Found &found);
    /// Deletes the slot tables that have no journal.
    static void tidy(const store::StackPaths &paths);

    /// Begins a journal in the first of the folders that takes it.
    void create(const QStringList &folders, const JournalState &state);
    void reopen(const QString &folder, const JournalState &state);
    /// Empty if there is no journal.
    const QString &tablePath() const { return m_tablePath; }

    /// Written before this returns.
    void write(const QJsonObject &record);
    /// Written from the event loop, with others.
    void post(const QJsonObject &record);
    /// Starts afresh from `state` if the changes have come to outweigh it. Not during a shutdown.
    void compact(const JournalState &state);
    /// Has another thread wait for the disk, so that what is written survives a power cut.
    void syncSoon();

    /// Nothing is owed any more.
    void remove();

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
};

/// The most commands that a stack may have under way at once.
std::int64_t mostCommands(const JournalState &state);

} // namespace lastcall::engine
