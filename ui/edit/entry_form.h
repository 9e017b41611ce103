#pragma once

#include "ui/edit/draft.h"
#include "ui/edit/form_contents.h"

#include <QWidget>

class QFormLayout;
class QLineEdit;

namespace lastcall::ui {

class Button;

/// The inputs for one entry, on tabs. It keeps track of which of them the user has changed.
class EntryForm : public QWidget {
    Q_OBJECT

public:
    explicit EntryForm(EditSubject subject);

    const EditSubject &subject() const { return m_subject; }
    Draft draft() const;
    void focusFirstInput();
    /// Takes in what has changed on disk. If the user has changed the same key, the value on disk replaces theirs.
    void catchUpWith(const edit::FileStates &files);

signals:
    void edited();
    void refused(const QString &problem);

private:
    struct Shown {
        Field field;
        QVariant untouched; ///< The field's state() before the user changed it.
        Button *revert;     ///< There while the local file decides the field's value.
    };

    QWidget *makePage(const FormTab &tab, bool withName);
    void addRow(QFormLayout &form, const QString &label, QWidget *widget, QWidget *beside = nullptr);
    void suggestName();
    QList<QStringList> localPathsOf(const Field &field) const;
    void showRevertButtons();
    void revert(qsizetype index);
    void showAnew(Shown &shown);

    EditSubject m_subject;
    QList<Shown> m_fields;
    QLineEdit *m_name;
    bool m_nameIsChosen;
};

} // namespace lastcall::ui
