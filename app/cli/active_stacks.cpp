#include "app/cli/active_stacks.h"

#include "core/control/stack_client.h"
#include "core/engine/journal.h"
#include "core/engine/stack_folder.h"

#include <QDir>
#include <QFileInfo>

namespace lastcall::cli {

QString ActiveStack::fileNow() const {
    return folder.isEmpty() ? paths.file() : QDir(folder).filePath(QFileInfo(paths.file()).fileName());
}

std::optional<ActiveStack> activeStackAt(const store::StackPaths &paths, const QString &hint) {
    const bool hasEngine = control::engineListens(paths);
    const auto journal = engine::Journal::find(paths);
    if (!hasEngine && !journal)
        return std::nullopt;
    // A full disk may have left a running stack with no journal, and one from a newer Lastcall cannot be read.
    const engine::JournalState state =
        journal && journal->content.state
            ? *journal->content.state
            : engine::JournalState{.stack = {.name = QFileInfo(paths.file()).dir().dirName(), .file = paths.file()}};
    const engine::StackFolder folder(paths, state, journal ? engine::slotTablePath(journal->folder, state) : QString());
    return ActiveStack{paths, state.stack.name, folder.locate(hint), hasEngine, state.stack.file};
}

QList<ActiveStack> activeStacks(const QString &hint) {
    QList<ActiveStack> stacks;
    for (const QString &file : store::announcedStacks())
        if (auto stack = activeStackAt(store::StackPaths::recorded(file), hint))
            stacks.append(std::move(*stack));
    return stacks;
}

} // namespace lastcall::cli
