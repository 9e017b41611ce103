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
    QString note = {}; ///< Shown below the rows.
};

/// What the dialogs ask about a service, a hook and a group, besides its name.
class FormContents {
    Q_DECLARE_TR_FUNCTIONS(FormContents)

public:
    /// `others` are the names that the entry can refer to, and `folder` is the stack's.
    static QList<FormTab> service(const FieldMaker &make, const QStringList &others, const QStringList &groups,
                                  const QString &folder);
    static QList<FormTab> hook(const FieldMaker &make, const QStringList &others, const QString &folder);
    static QList<FormTab> group(const FieldMaker &make, const QStringList &others);
};

} // namespace lastcall::ui
