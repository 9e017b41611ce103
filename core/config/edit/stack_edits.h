#pragma once

#include "core/config/edit/document.h"

namespace lastcall::edit {

/// The keys under which a stack file keeps its entries.
inline const QString servicesKey = QStringLiteral("services");
inline const QString hooksKey = QStringLiteral("hooks");
inline const QString groupsKey = QStringLiteral("groups");

/// The names in a `depends_on`, `after`, `before` or group, however it is written.
QStringList namesIn(const QVariant &references);
/// The same references, written the same way, for other names. Invalid when there are none.
QVariant withNames(const QVariant &references, const QStringList &names);

/// A service or a hook as a map, also where it is written as its command alone. `section` is servicesKey or hooksKey.
QVariantMap entryIn(const Document &document, const QString &section, const QString &name);
/// Adds the entry, or changes those of its keys that differ.
Problem setEntry(Document &document, const QString &section, const QString &name, const QVariantMap &entry);

/// The path of each `depends_on`, `after`, `before` and group that holds this name. `stack` is a file's whole value.
QList<QStringList> referencesTo(const QVariant &stack, const QString &name);
/// Puts `newName` in each of those places or, if it is empty, takes the name out. A group that is left empty goes.
/// `beneath` is the file that this one is merged over, if any.
Problem redirectReferences(Document &document, const QString &name, const QString &newName,
                           const Document &beneath = Document());
/// Makes each `${name.PORT}` and `${name.2.PORT}` in the file speak of the new name.
Problem redirectPorts(Document &document, const QString &name, const QString &newName);

} // namespace lastcall::edit
