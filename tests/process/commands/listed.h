#pragma once

#include "tests/support/scratch_stack.h"

#include <QJsonArray>

namespace lastcall::test {

/// One key of each stack that `lastcall list --json` shows.
inline QStringList listed(ScratchStack &stack, const QString &key) {
    QStringList values;
    for (const auto &entry : stack.run({"list", "--json"}).json()["stacks"].toArray())
        values.append(entry.toObject()[key].toString());
    return values;
}

inline os::ProcessId engineOf(ScratchStack &stack) {
    return os::identify(stack.run({"status", "--json"}).json()["pid"].toInteger());
}

} // namespace lastcall::test
