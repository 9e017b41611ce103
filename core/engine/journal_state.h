#pragma once

#include "core/config/stack.h"
#include "core/store/report.h"

#include <QHash>

namespace lastcall::engine {

inline constexpr int journalVersion = 1;

/// How far a shutdown had got.
struct Progress {
    QString trigger;
    qint64 startedAt = 0;         ///< Milliseconds since 1970.
    hooks::TimePoint steadyStart; ///< Means something within one boot only.
    store::Duration deadline{};
    QString deadlineSource; ///< As in the report.
    bool forced = false;
    QHash<QString, store::Duration> started;
    QHash<QString, store::StepReport> ended;
    QStringList notes;
};

/// All that another engine needs in order to finish this one's work.
struct JournalState {
    QString token;
    QString bootId;
    QString takeOverAddress;
    QString folderId; ///< The store::folderId() of the stack's folder. Older journals have none.
    std::vector<std::string> environment;
    config::Stack stack;
    QList<config::Hook> added;
    int takeOvers = 0;
    std::optional<Progress> shutdown;
};

/// A journal is a line of JSON with the state at its start, and then a line for each change.
namespace record {
QJsonObject opening(const JournalState &state);
QJsonObject stackReplaced(const config::Stack &stack);
QJsonObject hookAdded(const config::Hook &hook);
QJsonObject hookRemoved(const QString &name);
QJsonObject takenOver();
/// Comes again when anything but the steps has changed.
QJsonObject shutdown(const Progress &progress);
store::JsonText stepStarted(const QString &name, store::Duration at);
store::JsonText stepEnded(const store::StepReport &step);
} // namespace record

struct ParsedJournal {
    int version = 0;
    std::optional<JournalState> state; ///< Nothing if it is damaged, or of another version.
};

/// Lines that a crash has torn are passed over.
ParsedJournal parseJournal(const QByteArray &bytes);

} // namespace lastcall::engine
