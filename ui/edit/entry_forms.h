#pragma once

#include "ui/edit/fields.h"

#include <QCoreApplication>

namespace lastcall::ui {

struct FormRow {
    QString label; ///< With `&` before its shortcut. Empty for a check box, which has its own.
    Field field;
};

struct FormTab {
    QString title;
    QList<FormRow> rows;
};

/// What the dialogs ask about a service and about a hook, besides its name.
class EntryForms {
    Q_DECLARE_TR_FUNCTIONS(EntryForms)

public:
    /// `others` are the names that the entry can refer to, and `folder` is the stack's.
    static QList<FormTab> service(const FieldMaker &make, const QStringList &others, const QString &folder);
    static QList<FormTab> hook(const FieldMaker &make, const QStringList &others, const QString &folder);
};

} // namespace lastcall::ui
