#include "core/engine/running_stacks.h"

#include "core/engine/journal.h"
#include "core/keeper/slot_table.h"

namespace lastcall::engine {

QList<ports::RunningService> runningServices() {
    QList<ports::RunningService> services;
    for (const QString &file : store::announcedStacks()) {
        const auto journal = Journal::find(store::StackPaths::recorded(file));
        if (!journal || !journal->content.state)
            continue;
        const JournalState &state = *journal->content.state;
        const keeper::SlotTable table(slotTablePath(journal->folder, state).toStdString(), os::File::Mode::Read);
        if (!table || state.bootId.toStdString() != os::bootId())
            continue;
        const auto pidIfAlive = [](const os::ProcessId &process) { return os::isAlive(process) ? process.pid : 0; };
        for (const keeper::Slot &slot : table.readAll())
            if (slot.role == keeper::Role::Service && slot.phase != keeper::Slot::Phase::Ended)
                services.append({{QString::fromStdString(slot.name), state.stack.name, file},
                                 {pidIfAlive(slot.keeper), pidIfAlive(slot.main)}});
    }
    return services;
}

config::PortChooser portChooser(const QString &file, ports::LedgerUse use) {
    return [file, use](const config::PortRequest &request) {
        const store::StackPaths paths(file);
        const auto journal = Journal::find(paths);
        const bool runs = journal && journal->content.state;
        return ports::choosePorts(paths, request, use,
                                  runs ? config::automaticPortsOf(journal->content.state->stack.services)
                                       : config::PortNumbers());
    };
}

} // namespace lastcall::engine
