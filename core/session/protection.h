#pragma once

#include <QString>

namespace lastcall::session {

/// One way of hearing that the end is coming, and whether it works on this machine.
struct Protection {
    QString name; ///< A stable key, such as "logind".
    bool active = false;
    QString detail; ///< What it covers or, when it is not active, why not.

    bool operator==(const Protection &) const = default;
};

} // namespace lastcall::session
