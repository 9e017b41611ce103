#pragma once

#include "core/config/edit/stack_edits.h"
#include "ui/edit/editing.h"
#include "ui/edit/entry_forms.h"

#include <QDialog>
#include <QTimer>

class QLineEdit;

namespace lastcall::ui {

class Banner;
class Button;

/// Adds or changes a service or a hook. It checks the whole stack as the user types, and is accepted once the file
/// has been written.
class EntryDialog : public QDialog {
    Q_OBJECT

public:
    struct Subject {
        edit::FileState file;
        edit::Document document;
        config::Variables environment;
        EntryKind kind = EntryKind::Service;
        QString name;          ///< Empty for a new entry.
        QVariantMap suggested; ///< The values that a new entry begins with.
    };

    EntryDialog(Subject subject, QWidget *parent);

private:
    struct Shown {
        Field field;
        QVariant untouched; ///< The field's state() before the user changed it.
    };
    struct Draft {
        Subject subject;
        QString name;
        QVariantMap entry;

        /// Writes `name` and `entry` into the subject's document, in memory.
        edit::Problem apply();
    };

    QWidget *makeTab(const FormTab &tab, bool withName);
    QVariantMap entryOnFile() const;
    Draft draft() const;
    void check();
    void showCheck(const edit::Problem &problem);
    void save();
    void catchUpWith(const edit::FileState &file);

    Subject m_subject;
    QList<Shown> m_fields;
    QLineEdit *m_name;
    Banner *m_status;
    Button *m_save;
    QTimer m_checkSoon;
    int m_generation = 0;
};

} // namespace lastcall::ui
