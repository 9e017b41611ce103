#pragma once

#include "core/config/stack.h"

namespace lastcall::config::systemd {

struct UnitFile {
    QString name;
    QString text; ///< Its first line is Units::marker.
};

/// User units that run a stack without Lastcall.
struct Units {
    QString target; ///< Starts and stops the whole stack.
    QString marker; ///< A comment that tells which stack a file was written for.
    QList<UnitFile> files;
    QStringList warnings; ///< What systemd cannot do.
};

Units unitsFor(const Stack &stack);

/// Writes the units, private to the user, and removes those of an earlier export that the stack no longer has. If a
/// name is taken by a file that is not this stack's, nothing is changed. Gives what went wrong, if anything did.
std::optional<QString> writeUnits(const Units &units, const QString &folder);

} // namespace lastcall::config::systemd
