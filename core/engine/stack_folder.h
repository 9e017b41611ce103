#pragma once

#include "core/engine/journal_state.h"
#include "core/store/stack_paths.h"

namespace lastcall::engine {

/// The folder of a running stack's file, which may be renamed, moved or deleted while the stack runs.
///
/// The system keeps a process's working folder up to date through a rename. So the engine makes the stack's folder
/// its own working folder, which its keepers and any engine that takes over inherit, and the folder is found again by
/// looking at where those processes are now.
class StackFolder {
public:
    /// `state` must outlive this. `slotTable` is the path of the run's slot table, if it has one.
    StackFolder(store::StackPaths paths, const JournalState &state, QString slotTable);

    /// Where the folder is now, with its links resolved. Empty if it has been deleted, or cannot be found. `hint` is a
    /// further path that may lie within it.
    QString locate(const QString &hint = {}) const;

    /// Makes it the working folder of this process, if it can be found.
    void enter() const;

    /// Where to read the stack's file again. It is spelled as it was named, links included, for as long as that leads
    /// to it, so that the paths in it come out the same.
    QString file() const;

    /// A path from the stack's file, as it must be spelled now. A path that is outside the folder stays as it is.
    QString follow(const QString &path) const;

    /// The reverse: a path of today, spelled so that follow() finds it after any later move.
    QString lastingPath(const QString &path) const;

    /// As follow(), for the working folder of a hook or a stop command. Those must run even if the stack's folder has
    /// been deleted, and then get an empty one, in which their relative paths can do no harm.
    QString followOrReplace(const QString &workingFolder) const;
    /// Deletes that replacement, unless something has been put into it.
    void removeReplacement() const;

    /// A sentence for the report if the folder has left its place; else empty.
    QString news() const;

private:
    bool hasLeft(const QString &place) const;
    std::optional<QString> vanishedRootOf(const QString &path) const;
    QString findById(const QString &hint) const;
    QString findByServices() const;
    QString replacement() const;

    store::StackPaths m_paths;
    const JournalState &m_state;
    QString m_slotTable;
    QString m_original; ///< Where it was when the stack started, with its links resolved.
};

} // namespace lastcall::engine
