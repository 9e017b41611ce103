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

QList<ActiveStack> activeStacks(const QString &hint) {
    QList<ActiveStack> stacks;
    for (const QString &file : store::announcedStacks()) {
        const auto paths = store::StackPaths::recorded(file);
        const bool hasEngine = control::engineListens(paths);
        const auto journal = engine::Journal::find(paths);
        if (!hasEngine && !journal)
            continue;
        // A full disk may have left a running stack with no journal, and one from a newer Lastcall cannot be read.
        const engine::JournalState state =
            journal && journal->content.state
                ? *journal->content.state
                : engine::JournalState{.stack = {.name = QFileInfo(file).dir().dirName(), .file = file}};
        const engine::StackFolder folder(paths, state,
                                         journal ? engine::slotTablePath(journal->folder, state) : QString());
        stacks.append({paths, state.stack.name, folder.locate(hint), hasEngine});
    }
    return stacks;
}

} // namespace lastcall::cli
