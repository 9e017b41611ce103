#include "core/config/edit/layers.h"

#include "core/config/edit/entry_values.h"
#include "core/config/local_file.h"
#include "core/config/yaml_reader.h"

namespace lastcall::edit {
namespace {

QVariant valueOf(const config::Node &node) {
    if (node.isMap()) {
        QVariantMap map;
        for (const config::Node &child : node.children)
            map.insert(child.key, valueOf(child));
        return map;
    }
    if (node.isList()) {
        QVariantList list;
        for (const config::Node &child : node.children)
            list.append(valueOf(child));
        return list;
    }
    return node.isNull() ? QVariant() : node.text;
}

/// Unlike Document::set(), this writes an invalid value as `null`.
Problem setOrNull(Document &document, const QString &section, const QString &name, const QVariant &value) {
    QVariantMap entries = document.value({section}).toMap();
    entries.insert(name, value);
    return document.set({section}, entries);
}

/// A file's last section stays, since a file with nothing in it would have to be written as `{}`.
Problem dropIfEmpty(Document &document, const QStringList &sections) {
    for (const QString &section : sections)
        if (document.value({section}) == QVariantMap() && document.keys({}).size() > 1)
            if (Problem problem = document.set({section}, {}))
                return problem;
    return {};
}

} // namespace

Problem Layers::problem() const {
    if (const Problem problem = m_local.problem(); problem && !m_shared.problem())
        return tr("in the local file, %1").arg(*problem);
    return m_shared.problem();
}

QVariantMap Layers::merged() const {
    if (!m_local.value({}).isValid())
        return m_shared.value({}).toMap();
    config::Findings findings({});
    const auto tree = [&](const Document &document) {
        return config::readYaml(config::decodeText(document.bytes(), 0, findings), findings);
    };
    try {
        config::Removals removals;
        return valueOf(config::withLocalChanges(tree(m_shared), tree(m_local), removals, findings)).toMap();
    } catch (const config::LoadAbandoned &) {
        // Such files cannot be saved either, and the check before saving says why.
        return m_shared.value({}).toMap();
    }
}

QStringList Layers::names(const QString &section) const {
    const QVariantMap inForce = merged().value(section).toMap();
    QStringList all = m_shared.keys({section}) + m_local.keys({section});
    all.removeDuplicates();
    all.removeIf([&](const QString &name) { return !inForce.contains(name); });
    return all;
}

QStringList Layers::takenNames() const {
    QStringList all;
    for (const QString &section : {servicesKey, hooksKey, groupsKey})
        all += m_shared.keys({section}) + m_local.keys({section});
    return all;
}

bool Layers::isShared(const QString &section, const QString &name) const {
    return m_shared.value({section}).toMap().contains(name);
}

QVariantMap Layers::entry(const QString &section, const QString &name) const {
    if (!m_local.value({section}).toMap().contains(name))
        return entryIn(m_shared, section, name);
    const QVariant value = merged().value(section).toMap().value(name);
    return isMap(value) || !value.isValid() ? value.toMap() : QVariantMap{{"command", value}};
}

QVariantMap Layers::localEntry(const QString &section, const QString &name) const {
    return entryIn(m_local, section, name);
}

QStringList Layers::members(const QString &group) const {
    return namesIn(merged().value(groupsKey).toMap().value(group));
}

QStringList Layers::groupsWith(const QString &name) const {
    const QVariantMap groups = merged().value(groupsKey).toMap();
    QStringList found = names(groupsKey);
    found.removeIf([&](const QString &group) { return !namesIn(groups.value(group)).contains(name); });
    return found;
}

QString Layers::hiddenText(const QString &key) {
    return tr("Your local file sets “%1”, and would hide this change. Save it as local, or go back to the shared "
              "value first.")
        .arg(key);
}

Problem Layers::setEntry(const QString &section, const QString &name, const QVariantMap &wanted, Layer layer) {
    const QVariantMap local = localEntry(section, name);
    if (!isShared(section, name))
        return edit::setEntry(layer == Layer::Local || !local.isEmpty() ? m_local : m_shared, section, name, wanted);

    const QVariantMap shared = entryIn(m_shared, section, name);
    const QVariantMap shown = entry(section, name);
    if (layer == Layer::Shared)
        for (const QStringList &path : differences(shown, wanted))
            if (decides(local, path))
                return hiddenText(path.join('.'));
    if (Problem problem = layer == Layer::Shared
                              ? edit::setEntry(m_shared, section, name, sharedEntryFor(shared, shown, wanted))
                              : setLocalEntry(section, name, localEntryFor(shared, local, shown, wanted)))
        return problem;

    const QList<QStringList> missed = differences(entry(section, name), wanted);
    if (missed.isEmpty())
        return {};
    const QString key = missed.first().join('.');
    return layer == Layer::Shared ? hiddenText(key)
                                  : tr("“%1” cannot be saved as local here. Change it in a text editor.").arg(key);
}

Problem Layers::setLocalEntry(const QString &section, const QString &name, const QVariantMap &entry) {
    if (entry == localEntry(section, name))
        return {};
    const QVariant written = m_local.value({section, name});
    const bool staysShort = written.isValid() && !isMap(written) && entry.keys() == QStringList{"command"};
    const QVariant value = staysShort ? entry.first() : entry;
    const Problem problem = m_local.set({section, name}, entry.isEmpty() ? QVariant() : value);
    return problem ? problem : dropIfEmpty(m_local, {section});
}

Problem Layers::useSharedValue(const QString &section, const QString &name, const QStringList &path) {
    return setLocalEntry(section, name, withoutPath(localEntry(section, name), path));
}

Problem Layers::setMembers(const QString &group, const QStringList &wanted, Layer layer) {
    const QVariantMap stack = merged();
    const QVariant shown = stack.value(groupsKey).toMap().value(group);
    if (namesIn(shown) == wanted)
        return {};
    if (const QList<QStringList> users = referencesTo(stack, group); wanted.isEmpty() && !users.isEmpty())
        return tr("The group “%1” cannot be removed or left empty while “%2” names it.")
            .arg(group, users.first().at(1));

    const QStringList path{groupsKey, group};
    const QVariant list = withNames(shown, wanted);
    const bool isLocal = m_local.value({groupsKey}).toMap().contains(group);
    const bool shared = isShared(groupsKey, group);
    if (shared && isLocal && layer == Layer::Shared)
        return tr("Your local file lists the services of “%1”, and would hide this change. Save it as local.")
            .arg(group);
    Document &document = layer == Layer::Local || isLocal ? m_local : m_shared;
    Problem problem;
    if (!shared || layer == Layer::Shared)
        problem = document.set(path, list);
    else if (wanted == namesIn(m_shared.value(path)))
        problem = document.set(path, {});
    else
        problem = setOrNull(document, groupsKey, group, list);
    return problem ? problem : dropIfEmpty(document, {groupsKey});
}

Problem Layers::rename(const QString &section, const QString &name, const QString &newName, Layer layer) {
    if (name == newName)
        return {};
    const bool shared = isShared(section, name);
    if (shared && layer == Layer::Local)
        return tr("“%1” has its name from the shared file, so it cannot be renamed in the local one.").arg(name);
    const QVariantMap keys = section == servicesKey ? entry(section, name) : QVariantMap();
    const bool hasPorts = keys.contains("ports") || keys.contains("replicas");
    for (Document *document : shared ? QList{&m_shared, &m_local} : QList{&m_local}) {
        Problem problem;
        if (document->value({section}).toMap().contains(name))
            problem = document->rename({section, name}, newName);
        if (!problem && hasPorts)
            problem = redirectPorts(*document, name, newName);
        if (!problem)
            problem = redirectReferences(*document, name, newName);
        if (problem)
            return problem;
    }
    return {};
}

Problem Layers::remove(const QString &section, const QString &name) {
    const bool shared = isShared(section, name);
    for (Document *document : {&m_shared, &m_local})
        if (Problem problem = document->set({section, name}, {}))
            return problem;
    Problem problem = dropReferences(name, shared, true);
    if (!problem && shared)
        problem = dropIfEmpty(m_shared, {groupsKey});
    return problem ? problem : dropIfEmpty(m_local, {groupsKey, section});
}

/// A group that loses its last member goes too, and so do the references to that.
Problem Layers::dropReferences(const QString &name, bool inShared, bool inLocal) {
    const QStringList sharedGroups = m_shared.keys({groupsKey});
    const QStringList groups = sharedGroups + m_local.keys({groupsKey});
    if (Problem problem = inShared ? redirectReferences(m_shared, name, {}) : Problem())
        return problem;
    if (Problem problem = inLocal ? redirectReferences(m_local, name, {}, m_shared) : Problem())
        return problem;
    for (const QString &group : groups) {
        if (isShared(groupsKey, group))
            continue;
        const bool leftShared = sharedGroups.contains(group);
        const bool leftBoth = !m_local.keys({groupsKey}).contains(group);
        if (Problem problem = leftShared || leftBoth ? dropReferences(group, leftShared, leftBoth) : Problem())
            return problem;
    }
    return {};
}

} // namespace lastcall::edit
