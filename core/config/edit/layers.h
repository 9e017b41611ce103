#pragma once

#include "core/config/edit/stack_edits.h"

namespace lastcall::edit {

/// Which of a stack's two files a change is saved to.
enum class Layer { Shared, Local };

/// A stack's shared file with its local file over it, read and changed as one. No value of the local file ever gets
/// into the shared one, and a change to the shared one that the local one would hide is refused.
///
/// `section` is servicesKey, hooksKey or, where it says so, groupsKey. After a refusal the documents may be half
/// changed, so work on a copy.
class Layers {
    Q_DECLARE_TR_FUNCTIONS(Layers)

public:
    Layers() = default;
    Layers(Document shared, Document local) : m_shared(std::move(shared)), m_local(std::move(local)) {}

    const Document &shared() const { return m_shared; }
    const Document &local() const { return m_local; }
    Problem problem() const;

    /// The services, hooks or groups that are in force, in the files' order.
    QStringList names(const QString &section) const;
    /// The names of all three kinds in either file.
    QStringList takenNames() const;
    /// Whether the shared file has this service, hook or group.
    bool isShared(const QString &section, const QString &name) const;

    /// A service or a hook as the two files give it together.
    QVariantMap entry(const QString &section, const QString &name) const;
    /// What the local file says of it.
    QVariantMap localEntry(const QString &section, const QString &name) const;
    /// The names that a group lists.
    QStringList members(const QString &group) const;
    /// The groups that list this name themselves.
    QStringList groupsWith(const QString &name) const;

    /// Adds an entry, or makes entry() give `wanted`. One that only the local file has is always changed there.
    Problem setEntry(const QString &section, const QString &name, const QVariantMap &wanted, Layer layer);
    /// Takes out of the local file what decides the value at `path` in an entry.
    Problem useSharedValue(const QString &section, const QString &name, const QStringList &path);
    /// Adds or changes a group. With no members it is removed, unless something names it.
    Problem setMembers(const QString &group, const QStringList &wanted, Layer layer);

    /// Renames a service, hook or group, and follows the name through both files.
    Problem rename(const QString &section, const QString &name, const QString &newName, Layer layer);
    /// Takes a service, hook or group out of both files, with every reference to it.
    Problem remove(const QString &section, const QString &name);

private:
    QVariantMap merged() const;
    Problem setLocalEntry(const QString &section, const QString &name, const QVariantMap &entry);
    Problem dropReferences(const QString &name, bool inShared, bool inLocal);
    static QString hiddenText(const QString &key);

    Document m_shared;
    Document m_local;
};

} // namespace lastcall::edit
