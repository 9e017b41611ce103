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
                 const std::function<void(EntryDialog::Subject)> &proceed) {
    const auto read = [path, environment] {
        const edit::FileState file = edit::readFileState(path);
        return EntryDialog::Subject{file, edit::Document(file.bytes), environment};
    };
    inBackground(parent, read, proceed);
}

void offerConversion(QWidget *parent, OpenStack &stack, const EntryDialog::Subject &subject) {
    const QString name = QFileInfo(subject.file.path).fileName();
    if (stack.isActive()) {
        stack.complain(EditingText::tr("%1 is in another tool's format, which Lastcall runs but does not edit. Stop "
                                       "the stack, and it can be converted.")
                           .arg(name));
        return;
    }
    const auto convert = [&stack, subject] {
        inBackground(
            &stack, [subject] { return edit::convertFile(subject.file, subject.environment); },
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
void withEditableFile(QWidget *parent, OpenStack &stack, const std::function<void(EntryDialog::Subject)> &proceed) {
    readSubject(parent, stack.paths().file(), stack.environment().variables(),
                [parent, &stack, proceed](const EntryDialog::Subject &subject) {
                    if (subject.file.problem)
                        stack.complain(*subject.file.problem);
                    else if (!edit::isOwnFormat(subject.file))
                        offerConversion(parent, stack, subject);
                    else if (const edit::Problem problem = subject.document.problem())
                        stack.complain(EditingText::tr("Mend the file in a text editor first: %1").arg(*problem));
                    else
                        proceed(subject);
                });
}

} // namespace

const QString &sectionOf(EntryKind kind) {
    return kind == EntryKind::Service ? edit::servicesKey : edit::hooksKey;
}

void editEntry(QWidget *parent, OpenStack &stack, EntryKind kind, const QString &name) {
    withEditableFile(parent, stack, [parent, &stack, kind, name](EntryDialog::Subject subject) {
        subject.kind = kind;
        subject.name = name;
        auto *dialog = new EntryDialog(subject, parent->window());
        QObject::connect(dialog, &QDialog::accepted, &stack, &OpenStack::reload);
        dialog->open();
    });
}

void removeEntry(QWidget *parent, OpenStack &stack, EntryKind kind, const QString &name) {
    const auto remove = [&stack, kind, name](const EntryDialog::Subject &subject) {
        const auto work = [subject, kind, name] {
            edit::Document document = subject.document;
            const edit::Problem problem = edit::removeEntry(document, sectionOf(kind), name);
            return problem ? edit::Saved{edit::Saved::Result::Invalid, *problem}
                           : edit::saveDocument(document, subject.file, subject.environment);
        };
        inBackground(&stack, work, [&stack, name](const edit::Saved &saved) {
            if (saved.result == edit::Saved::Result::Written)
                stack.reload();
            else
                stack.complain(EditingText::tr("Cannot remove “%1”: %2").arg(name, saved.message));
        });
    };
    const QString explanation =
        kind == EntryKind::Service
            ? EditingText::tr(
                  "It is stopped if it runs, and taken out of the stack's file. Nothing waits for it any more.")
            : EditingText::tr("It is taken out of the stack's file, and will not run at the next shutdown.");
    withEditableFile(parent, stack, [=](const EntryDialog::Subject &subject) {
        confirm(parent, EditingText::tr("Remove “%1”?").arg(name), explanation, EditingText::tr("Remove"),
                [=] { remove(subject); });
    });
}

void addPersonalService(QWidget *parent, Workspace &workspace) {
    const auto open = [parent, &workspace](EntryDialog::Subject subject) {
        if (subject.file.problem) {
            workspace.complain(*subject.file.problem);
            return;
        }
        if (subject.file.bytes.isEmpty())
            subject.document.set({"name"}, EditingText::tr("My services"));
        subject.suggested = {{"cwd", "~"}};
        auto *dialog = new EntryDialog(subject, parent);
        QObject::connect(dialog, &QDialog::accepted, &workspace, [&workspace] {
            if (OpenStack *stack = workspace.open(Workspace::personalStackFile()))
                stack->reload();
        });
        dialog->open();
    };
    readSubject(parent, Workspace::personalStackFile(), workspace.environment().variables(), open);
}

} // namespace lastcall::ui
