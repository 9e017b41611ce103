#include "ui/edit/draft.h"

#include "core/config/values.h"
#include "ui/language/engine_phrases.h"

namespace lastcall::ui {

QVariantMap EditSubject::values() const {
    if (name.isEmpty())
        return suggested;
    const auto asList = [](const QStringList &names) { return QVariantList(names.begin(), names.end()); };
    if (kind == EntryKind::Group)
        return {{membersKey, asList(layers.members(name))}};
    QVariantMap result = layers.entry(sectionOf(kind), name);
    if (const QStringList groups = layers.groupsWith(name); !groups.isEmpty())
        result.insert(joinedGroupsKey, asList(groups));
    return result;
}

bool EditSubject::isOnlyLocal() const {
    return hasLocalValues() && !layers.isShared(sectionOf(kind), name);
}

bool EditSubject::hasLocalValues() const {
    return !name.isEmpty() && layers.local().value({sectionOf(kind), name}).isValid();
}

bool Draft::isComplete() const {
    return !name.isEmpty() && values.contains(subject.kind == EntryKind::Group ? membersKey : QString("command"));
}

Draft::Checked Draft::check() const {
    edit::Layers layers = subject.layers;
    edit::Problem error = applyTo(layers);
    if (!error)
        error = edit::checkFiles(layers, subject.files, subject.environment);
    return {error, error ? edit::Problem() : edit::newWarning(layers, subject.files, subject.environment)};
}

edit::Saved Draft::save() const {
    edit::Layers layers = subject.layers;
    if (const edit::Problem problem = applyTo(layers))
        return {edit::Saved::Result::Invalid, *problem};
    return edit::saveFiles(layers, subject.files, subject.environment);
}

edit::Problem Draft::newNameProblem(const edit::Layers &layers, const QString &wanted) {
    if (const edit::Problem problem = config::nameProblem(wanted))
        return tr("This cannot be a name: %1.").arg(translatedPhrase(*problem));
    if (layers.takenNames().contains(wanted))
        return tr("There is already a service, a hook or a group named “%1”.").arg(wanted);
    return {};
}

edit::Problem Draft::applyTo(edit::Layers &layers) const {
    const QString &section = sectionOf(subject.kind);
    if (edit::Problem problem = name == subject.name ? edit::Problem() : newNameProblem(layers, name))
        return problem;
    // The values come first, so that a rename also reaches those that speak of the entry's own ports.
    const QString &present = subject.name.isEmpty() ? name : subject.name;
    const bool isGroup = subject.kind == EntryKind::Group;
    QVariantMap entry = values;
    entry.remove(joinedGroupsKey);
    entry.remove(newGroupKey);
    edit::Problem problem = isGroup ? layers.setMembers(present, edit::namesIn(values.value(membersKey)), layer)
                                    : layers.setEntry(section, present, entry, layer);
    if (!problem)
        problem = layers.rename(section, present, name, layer);
    return problem || subject.kind != EntryKind::Service ? problem : joinGroups(layers);
}

edit::Problem Draft::joinGroups(edit::Layers &layers) const {
    QStringList wanted = edit::namesIn(values.value(joinedGroupsKey));
    QStringList groups = layers.names(edit::groupsKey);
    if (const QString added = values.value(newGroupKey).toString(); !added.isEmpty()) {
        wanted.append(added);
        if (!groups.contains(added)) {
            if (edit::Problem problem = newNameProblem(layers, added))
                return problem;
            groups.append(added);
        }
    }
    for (const QString &group : std::as_const(groups)) {
        QStringList members = layers.members(group);
        if (members.contains(name) == wanted.contains(group))
            continue;
        if (members.removeAll(name) == 0)
            members.append(name);
        if (edit::Problem problem = layers.setMembers(group, members, layer))
            return problem;
    }
    return {};
}

} // namespace lastcall::ui
