#pragma once

#include <QVariantMap>

/// How a change to a service or a hook is divided between a stack's shared file and its local one. Each map here holds
/// the keys of one entry. In a local one, an invalid value is a `null`, which removes the shared key.
namespace lastcall::edit {

/// The inner key whose value may stand for the whole map, if there is one.
QString shortKeyOf(const QString &key);

/// The entry with each short form, such as `restart: always` or `env: [A=1]`, as the map that it stands for.
QVariantMap spelledOut(const QVariantMap &entry);

/// The local entry that turns `shared` into `wanted`. `shown` is what `shared` and `local` give together. Whatever
/// `local` says of a key that has not changed stays.
QVariantMap localEntryFor(const QVariantMap &shared, const QVariantMap &local, const QVariantMap &shown,
                          const QVariantMap &wanted);

/// `shared` with the differences between `shown` and `wanted`, and so with no value that only the local file has.
QVariantMap sharedEntryFor(const QVariantMap &shared, const QVariantMap &shown, const QVariantMap &wanted);

/// The paths of one or two keys at which the entries differ in meaning.
QList<QStringList> differences(const QVariantMap &one, const QVariantMap &other);

/// Whether a local entry decides the value at a path of one or two keys, or a part of that value.
bool decides(const QVariantMap &local, const QStringList &path);
/// The local entry without what decides that value.
QVariantMap withoutPath(const QVariantMap &local, const QStringList &path);

} // namespace lastcall::edit
