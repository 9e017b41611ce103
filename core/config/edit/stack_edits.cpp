#include "core/config/edit/stack_edits.h"

#include "core/config/vocabulary.h"

#include <QRegularExpression>

namespace lastcall::edit {
namespace {

/// An empty `newName` drops the reference. Invalid when none is left.
QVariant redirected(const QVariant &references, const QString &name, const QString &newName) {
    if (isMap(references)) {
        QVariantMap map = references.toMap();
        if (map.contains(name))
            map.insert(newName, map.take(name));
        map.remove({});
        return map.isEmpty() ? QVariant() : map;
    }
    if (isList(references)) {
        QVariantList list;
        for (const QVariant &item : references.toList())
            list.append(redirected(item, name, newName));
        list.removeAll(QVariant());
        return list.isEmpty() ? QVariant() : list;
    }
    if (references != name)
        return references;
    return newName.isEmpty() ? QVariant() : newName;
}

QVariant withPortsOf(const QVariant &value, const QRegularExpression &reference, const QString &newName) {
    if (isMap(value)) {
        QVariantMap map = value.toMap();
        for (QVariant &item : map)
            item = withPortsOf(item, reference, newName);
        return map;
    }
    if (isList(value)) {
        QVariantList list = value.toList();
        for (QVariant &item : list)
            item = withPortsOf(item, reference, newName);
        return list;
    }
    QStringList parts = value.toString().split(reference);
    return parts.size() > 1 ? parts.join("${" + newName) : value;
}

} // namespace

QStringList namesIn(const QVariant &references) {
    if (!isList(references))
        return isMap(references) ? references.toMap().keys() : references.toStringList();
    QStringList names;
    for (const QVariant &item : references.toList())
        names += namesIn(item);
    return names;
}

QVariant withNames(const QVariant &references, const QStringList &names) {
    const QStringList present = namesIn(references);
    QVariant kept = references;
    for (const QString &name : present)
        if (!names.contains(name))
            kept = redirected(kept, name, {});
    for (const QString &name : names) {
        if (present.contains(name))
            continue;
        if (QVariantMap map = kept.toMap(); isMap(kept)) {
            map.insert(name, QString("ready"));
            kept = map;
        } else {
            kept = (isList(kept) || !kept.isValid() ? kept.toList() : QVariantList{kept}) << name;
        }
    }
    return kept;
}

QVariantMap entryIn(const Document &document, const QString &section, const QString &name) {
    const QVariant written = document.value({section, name});
    return isMap(written) || !written.isValid() ? written.toMap() : QVariantMap{{"command", written}};
}

Problem setEntry(Document &document, const QString &section, const QString &name, const QVariantMap &entry) {
    if (const QVariant written = document.value({section, name}); written.isValid() && !isMap(written))
        return document.set({section, name}, entry.keys() == QStringList{"command"} ? entry.first() : entry);
    QStringList keys = config::toList(config::keys::service) + config::toList(config::keys::hook);
    keys.removeDuplicates();
    for (const QString &key : std::as_const(keys))
        if (Problem problem = document.set({section, name, key}, entry.value(key)))
            return problem;
    return {};
}

QList<QStringList> referencesTo(const QVariant &stack, const QString &name) {
    const QList<std::pair<QString, QString>> places{
        {servicesKey, "depends_on"}, {hooksKey, "after"}, {hooksKey, "before"}, {groupsKey, {}}};
    QList<QStringList> paths;
    for (const auto &[section, key] : places) {
        const QVariantMap owners = stack.toMap().value(section).toMap();
        for (auto owner = owners.begin(); owner != owners.end(); ++owner)
            if (namesIn(key.isEmpty() ? owner.value() : owner.value().toMap().value(key)).contains(name))
                paths.append(key.isEmpty() ? QStringList{section, owner.key()}
                                           : QStringList{section, owner.key(), key});
    }
    return paths;
}

Problem redirectReferences(Document &document, const QString &name, const QString &newName, const Document &beneath) {
    for (const QStringList &path : referencesTo(document.value({}), name)) {
        const QVariant references = document.value(path);
        QVariant remaining = redirected(references, name, newName);
        // Without a list here, the one beneath would come into force.
        if (!remaining.isValid() && !isMap(references) && path.first() != groupsKey && beneath.value(path).isValid())
            remaining = QVariantList();
        if (Problem problem = document.set(path, remaining))
            return problem;
        // An order was what put this hook among the services' stops, and it is to stay there.
        const QStringList owner = path.first(2);
        const auto says = [&](const QString &key) {
            const QVariant own = document.value(owner + QStringList{key});
            return !namesIn(own.isValid() ? own : beneath.value(owner + QStringList{key})).isEmpty();
        };
        if (path.first() == hooksKey && !says("after") && !says("before") && !says("stage"))
            if (Problem problem = document.set(owner + QStringList{"stage"}, QString("stop")))
                return problem;
    }
    return {};
}

Problem redirectPorts(Document &document, const QString &name, const QString &newName) {
    const QRegularExpression reference(R"((?<!\$)\$\{)" + QRegularExpression::escape(name) +
                                       R"((?=(\.\d+)?\.[A-Za-z_]\w*\}))");
    for (const QString &key : document.keys({})) {
        const QVariant before = document.value({key});
        if (const QVariant after = withPortsOf(before, reference, newName); after != before)
            if (Problem problem = document.set({key}, after))
                return problem;
    }
    return {};
}

} // namespace lastcall::edit
