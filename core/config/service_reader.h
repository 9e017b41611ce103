#pragma once

#include "core/config/fields.h"

namespace lastcall::config {

/// A name that one step gives for another, before it is known whether that exists.
struct Reference {
    QString name;
    Place place;
    Dependency::Condition condition = Dependency::Condition::Ready;
};

/// Reads the keys of a service but for its name, folder, variables and dependencies. `service.terminal` comes in as the
/// stack's setting, and `service.cwd` is set.
void readBehaviour(const Fields &fields, Service &service);

QList<Reference> readDependencies(const Fields &fields);
/// A name, or a list of names.
QList<Reference> readReferences(const Fields &fields, const char *key);

} // namespace lastcall::config
