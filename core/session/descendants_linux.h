#pragma once

#include <QByteArray>
#include <QList>

namespace lastcall::session {

/// The control groups of a process as the kernel words them, or nothing if it is gone.
QByteArray controlGroupsOf(uint pid);

/// This process's descendants that are in exactly these control groups, parents first.
QList<uint> descendantsIn(const QByteArray &controlGroups);

} // namespace lastcall::session
