#include "ui/edit/editing.h"

#include "ui/edit/entry_dialog.h"
#include "ui/model/background.h"
#include "ui/model/workspace.h"
#include "ui/style/panels.h"

#include <QDir>

namespace lastcall::ui {
namespace {

class EditingText {
    Q_DECLARE_TR_FUNCTIONS(EditingText)
};

void readSubject(QWidget *parent, const QString &path, const config::Variables &environment,
                 const std::function<void(EditSubject)> &proceed) {
    const auto read = [path, environment] {
        const edit::FileStates files = edit::readFileStates(path);
        return EditSubject{.files = files,
                           .layers = files.layers(),
                           .environment = environment,
                           .isPersonal = store::StackPaths(path).file() ==
                                         store::StackPaths(Workspace::personalStackFile()).file()};
    };
    inBackground(parent, read, proceed);
}

void offerConversion(QWidget *parent, OpenStack &stack, const EditSubject &subject) {
    const QString name = QFileInfo(subject.files.shared.path).fileName();
    if (stack.isActive()) {
        stack.complain(EditingText::tr("%1 is in another tool's format, which Lastcall runs but does not edit. Stop "
                                       "the stack, and it can be converted.")
                           .arg(name));
        return;
    }
    const auto convert = [&stack, subject] {
        inBackground(
            &stack, [subject] { return edit::convertFile(subject.files.shared, subject.environment); },
            [&stack](const edit::Converted &converted) {
                if (converted.problem)
                    stack.complain(*converted.problem);
                else
                    emit stack.superseded(converted.path);
            });
    };
    confirm(parent, EditingText::tr("Convert %1 to lastcall.yaml?").arg(name),
            EditingText::tr("It is in another tool's format, which Lastcall runs but does not edit. A lastcall.yaml "
                            "with the same services is written beside it and opened in its place. %1 stays as it is.")
                .arg(name),
            EditingText::tr("Convert"), convert);
}

/// Calls `proceed` if the stack's file can be edited. `parent` is a view of the stack, and does not outlive it.
void withEditableFile(QWidget *parent, OpenStack &stack, const std::function<void(EditSubject)> &proceed) {
    readSubject(parent, stack.paths().file(), stack.environment().variables(),
                [parent, &stack, proceed](const EditSubject &subject) {
                    if (subject.files.problem())
                        stack.complain(*subject.files.problem());
                    else if (!edit::isOwnFormat(subject.files.shared))
                        offerConversion(parent, stack, subject);
                    else if (const edit::Problem problem = subject.layers.problem())
                        stack.complain(EditingText::tr("Mend the file in a text editor first: %1").arg(*problem));
                    else
                        proceed(subject);
                });
}

QString removalText(EntryKind kind) {
    switch (kind) {
    case EntryKind::Service:
        return EditingText::tr(
            "It is stopped if it runs, and taken out of the stack's file. Nothing waits for it any more.");
    case EntryKind::Hook:
        return EditingText::tr("It is taken out of the stack's file, and will not run at the next shutdown.");
    case EntryKind::Group:
        break;
    }
    return EditingText::tr("Its services stay. Whatever names the group, to start or stop in order, no longer does.");
}

} // namespace

const QString &sectionOf(EntryKind kind) {
    if (kind == EntryKind::Group)
        return edit::groupsKey;
    return kind == EntryKind::Service ? edit::servicesKey : edit::hooksKey;
}

void editEntry(QWidget *parent, OpenStack &stack, EntryKind kind, const QString &name) {
    withEditableFile(parent, stack, [parent, &stack, kind, name](EditSubject subject) {
        subject.kind = kind;
        subject.name = name;
        auto *dialog = new EntryDialog(subject, parent->window());
        QObject::connect(dialog, &EntryDialog::saved, &stack, &OpenStack::reloadAndStart);
        dialog->open();
    });
}

void removeEntry(QWidget *parent, OpenStack &stack, EntryKind kind, const QString &name) {
    const auto remove = [&stack, kind, name](const EditSubject &subject) {
        const auto work = [subject, kind, name] {
            edit::Layers layers = subject.layers;
            const edit::Problem problem = layers.remove(sectionOf(kind), name);
            return problem ? edit::Saved{edit::Saved::Result::Invalid, *problem}
                           : edit::saveFiles(layers, subject.files, subject.environment);
        };
        inBackground(&stack, work, [&stack, name](const edit::Saved &saved) {
            if (saved.result == edit::Saved::Result::Written)
                stack.reload();
            else
                stack.complain(EditingText::tr("Cannot remove “%1”: %2").arg(name, saved.message));
        });
    };
    withEditableFile(parent, stack, [=](const EditSubject &subject) {
        confirm(parent, EditingText::tr("Remove “%1”?").arg(name), removalText(kind), EditingText::tr("Remove"),
                [=] { remove(subject); });
    });
}

void addPersonalService(QWidget *parent, Workspace &workspace) {
    const auto open = [parent, &workspace](EditSubject subject) {
        if (subject.files.problem()) {
            workspace.complain(*subject.files.problem());
            return;
        }
        if (subject.files.shared.bytes.isEmpty()) {
            edit::Document named;
            named.set({"name"}, EditingText::tr("My services"));
            subject.layers = {named, subject.layers.local()};
        }
        subject.suggested = {{"cwd", "~"}};
        auto *dialog = new EntryDialog(subject, parent);
        QObject::connect(dialog, &EntryDialog::saved, &workspace, [&workspace](const QString &toStart) {
            if (OpenStack *stack = workspace.open(Workspace::personalStackFile()))
                stack->reloadAndStart(toStart);
        });
        dialog->open();
    };
    readSubject(parent, Workspace::personalStackFile(), workspace.environment().variables(), open);
}

} // namespace lastcall::ui
