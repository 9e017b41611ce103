#pragma once

#include "core/config/stack.h"

#include <QSet>

/// How a stack's file differs from the stack that runs, and how to take over a part of it.
namespace lastcall::config {

/// Whether the two would run as the same process, so that going from one to the other needs no restart.
bool sameProcess(const Service &one, const Service &other);

struct StackChanges {
    QStringList changed; ///< Services, in any of their keys.
    QStringList added;
    QStringList removed;
    bool rest = false; ///< Hooks, groups, or settings of the whole stack.

    bool isEmpty() const { return *this == StackChanges(); }
    bool operator==(const StackChanges &) const = default;
};

StackChanges changesBetween(const Stack &running, const Stack &file);

/// The `running` stack with its groups, and some of its services, as the `file` has them now.
///
/// `launched` names those services, as either stack calls them. `staying` are services that go on running as they are.
/// A service is taken over with all its replicas, unless a replica that stays would lose its name by that; whatever
/// named its replicas then names the new ones. The result can have a cycle that neither stack has, so check its plan.
Stack withServicesFrom(const Stack &file, Stack running, const QSet<QString> &launched, const QSet<QString> &staying);

} // namespace lastcall::config
