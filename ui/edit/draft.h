#pragma once

#include "core/config/edit/saving.h"
#include "ui/edit/editing.h"

namespace lastcall::ui {

/// Keys of a form that are no keys of the entry in the file.
inline const QString joinedGroupsKey = QStringLiteral("groups"); ///< The groups that list a service.
inline const QString newGroupKey = QStringLiteral("new group");  ///< One more, which need not exist yet.
inline const QString membersKey = QStringLiteral("members");     ///< What a group lists.

/// An entry that is being edited, in the files that hold it.
struct EditSubject {
    edit::FileStates files; ///< As they were read.
    edit::Layers layers;    ///< As they will be written, but for what the form changes.
    config::Variables environment;
    EntryKind kind = EntryKind::Service;
    QString name;            ///< Empty for a new entry.
    QVariantMap suggested;   ///< The values that a new entry begins with.
    bool isPersonal = false; ///< Nobody shares the stack, so it has no use for a local file.

    /// The entry's keys, and those of the form.
    QVariantMap values() const;
    /// The local file alone has the entry.
    bool isOnlyLocal() const;
    /// The local file has a say in the entry.
    bool hasLocalValues() const;
};

/// What the user has made of a subject.
struct Draft {
    Q_DECLARE_TR_FUNCTIONS(Draft)

public:
    EditSubject subject;
    QString name;
    QVariantMap values;
    edit::Layer layer = edit::Layer::Shared;

    /// It has a name, and a command or members.
    bool isComplete() const;
    struct Checked {
        edit::Problem error;   ///< Why it could not be saved.
        edit::Problem warning; ///< What can be saved, but may not do what is meant.
    };
    // Both of these may wait for the disk.
    Checked check() const;
    edit::Saved save() const;

private:
    edit::Problem applyTo(edit::Layers &layers) const;
    edit::Problem joinGroups(edit::Layers &layers) const;
    static edit::Problem newNameProblem(const edit::Layers &layers, const QString &wanted);
};

} // namespace lastcall::ui
