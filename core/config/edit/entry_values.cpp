#include "core/config/edit/entry_values.h"

#include "core/config/edit/stack_edits.h"

namespace lastcall::edit {
namespace {

QVariantList itemsOf(const QVariant &value) {
    return isList(value) ? value.toList() : QVariantList{value};
}

QVariant spelledOutValue(const QString &key, const QVariant &value) {
    if (isMap(value) || !value.isValid())
        return value;
    if (!shortKeyOf(key).isEmpty())
        return QVariantMap{{shortKeyOf(key), value}};
    if (key != "env" && key != "depends_on")
        return value;
    QVariantMap map;
    for (const QVariant &item : itemsOf(value)) {
        if (isMap(item))
            map.insert(item.toMap());
        else if (key == "env")
            map.insert(item.toString().section('=', 0, 0), item.toString().section('=', 1));
        else
            map.insert(item.toString(), {});
    }
    return map;
}

/// A local value as it merges. A list of variables or dependencies replaces the shared one, and so stays a list.
QVariant asMerged(const QString &key, const QVariant &local) {
    return shortKeyOf(key).isEmpty() ? local : spelledOutValue(key, local);
}

QVariantList variablesLike(const QVariant &written, QVariantMap variables) {
    QVariantList list;
    for (const QVariant &item : itemsOf(written)) {
        const QVariantMap own = spelledOutValue("env", item).toMap();
        for (auto old = own.begin(); old != own.end(); ++old) {
            if (!variables.contains(old.key()))
                continue;
            const QVariant value = variables.take(old.key());
            list.append(isMap(item) ? QVariant(QVariantMap{{old.key(), value}}) : old.key() + '=' + value.toString());
        }
    }
    for (auto added = variables.begin(); added != variables.end(); ++added)
        list.append(QString(added.key() + '=' + added.value().toString()));
    return list;
}

/// `map` in the short form that the file has, if it still fits that.
QVariant writtenLike(const QString &key, const QVariant &written, const QVariantMap &map) {
    if (map.isEmpty())
        return {};
    if (isMap(written) || !written.isValid())
        return map;
    if (key == "env")
        return variablesLike(written, map);
    if (key == "depends_on")
        return withNames(written, map.keys());
    return map.keys() == QStringList{shortKeyOf(key)} ? map.first() : map;
}

QStringList keysThatDiffer(const QVariantMap &one, const QVariantMap &other) {
    QStringList keys = one.keys() + other.keys();
    keys.removeDuplicates();
    keys.removeIf([&](const QString &key) {
        return one.contains(key) == other.contains(key) && one.value(key) == other.value(key);
    });
    return keys;
}

bool isMapOrNothing(const QVariant &value) {
    return isMap(value) || !value.isValid();
}

void putUnlessEmpty(QVariantMap &map, const QString &key, const QVariant &value) {
    if (value.isValid() && value != QVariantMap())
        map.insert(key, value);
    else
        map.remove(key);
}

void copyKey(QVariantMap &target, const QVariantMap &source, const QString &key) {
    if (source.contains(key))
        target.insert(key, source.value(key));
    else
        target.remove(key);
}

QVariantMap localSectionFor(const QVariantMap &shared, QVariantMap local, const QVariantMap &shown,
                            const QVariantMap &wanted) {
    for (const QString &key : keysThatDiffer(shown, wanted))
        local.remove(key);
    for (const QString &key : keysThatDiffer(shared, wanted))
        if (!local.contains(key))
            local.insert(key, wanted.value(key));
    return local;
}

} // namespace

QString shortKeyOf(const QString &key) {
    if (key == "restart")
        return "when";
    return key == "watch" ? "paths" : QString();
}

QVariantMap spelledOut(const QVariantMap &entry) {
    QVariantMap result;
    for (auto member = entry.begin(); member != entry.end(); ++member)
        putUnlessEmpty(result, member.key(), spelledOutValue(member.key(), member.value()));
    return result;
}

QVariantMap localEntryFor(const QVariantMap &shared, const QVariantMap &local, const QVariantMap &shown,
                          const QVariantMap &wanted) {
    const QVariantMap base = spelledOut(shared);
    const QVariantMap before = spelledOut(shown);
    const QVariantMap after = spelledOut(wanted);
    QVariantMap result = local;
    for (const QString &key : keysThatDiffer(before, after)) {
        const QVariant own = asMerged(key, local.value(key));
        const bool staysAList = key == "depends_on" && !isMap(wanted.value(key));
        const bool merges = isMap(base.value(key)) && isMap(after.value(key)) && isMapOrNothing(own) && !staysAList;
        if (merges)
            putUnlessEmpty(result, key,
                           localSectionFor(base[key].toMap(), own.toMap(), before[key].toMap(), after[key].toMap()));
        else if (after.value(key) == base.value(key))
            result.remove(key);
        else
            result.insert(key, wanted.value(key));
    }
    return result;
}

QVariantMap sharedEntryFor(const QVariantMap &shared, const QVariantMap &shown, const QVariantMap &wanted) {
    const QVariantMap before = spelledOut(shown);
    const QVariantMap after = spelledOut(wanted);
    QVariantMap result = shared;
    for (const QString &key : keysThatDiffer(shown, wanted)) {
        const bool merged = shown.value(key) != shared.value(key);
        if (!merged || !isMapOrNothing(after.value(key))) {
            copyKey(result, wanted, key);
            continue;
        }
        QVariantMap section = spelledOutValue(key, shared.value(key)).toMap();
        for (const QString &inner : keysThatDiffer(before[key].toMap(), after[key].toMap()))
            copyKey(section, after[key].toMap(), inner);
        putUnlessEmpty(result, key, writtenLike(key, shared.value(key), section));
    }
    return result;
}

QList<QStringList> differences(const QVariantMap &one, const QVariantMap &other) {
    // A dependency with no condition waits until the other is ready.
    const auto meaningOf = [](const QVariantMap &entry) {
        QVariantMap meaning = spelledOut(entry);
        QVariantMap dependencies = meaning.value("depends_on").toMap();
        for (QVariant &condition : dependencies)
            condition = condition.isValid() ? condition : QString("ready");
        putUnlessEmpty(meaning, "depends_on", dependencies);
        return meaning;
    };
    const QVariantMap first = meaningOf(one);
    const QVariantMap second = meaningOf(other);
    QList<QStringList> paths;
    for (const QString &key : keysThatDiffer(first, second)) {
        if (isMapOrNothing(first[key]) && isMapOrNothing(second[key]))
            for (const QString &inner : keysThatDiffer(first[key].toMap(), second[key].toMap()))
                paths.append({key, inner});
        else
            paths.append({key});
    }
    return paths;
}

bool decides(const QVariantMap &local, const QStringList &path) {
    const QVariant own = asMerged(path.first(), local.value(path.first()));
    if (!isMap(own))
        return local.contains(path.first());
    return path.size() == 1 ? !own.toMap().isEmpty() : own.toMap().contains(path.last());
}

QVariantMap withoutPath(const QVariantMap &local, const QStringList &path) {
    if (!decides(local, path))
        return local;
    QVariantMap section = path.size() == 1 ? QVariantMap() : asMerged(path.first(), local[path.first()]).toMap();
    section.remove(path.last());
    QVariantMap result = local;
    putUnlessEmpty(result, path.first(), section);
    return result;
}

} // namespace lastcall::edit
