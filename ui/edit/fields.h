#pragma once

#include <QVariantMap>

#include <functional>

class QWidget;

namespace lastcall::ui {

/// An input that stands for part of a service or a hook. The entry is a map of what the file says.
struct Field {
    QWidget *widget = nullptr;
    std::function<void(const QVariantMap &entry)> show;
    /// Called only once the user has changed the field, so what is not touched keeps its spelling.
    std::function<void(QVariantMap &entry)> apply;
    /// Differs whenever what it shows does.
    std::function<QVariant()> state;
    /// Part of the entry, to tell whether someone else has changed it.
    QString key;
};

/// Makes the fields of one form. A path is one key, or two for a key inside a section such as `stop`.
class FieldMaker {
public:
    /// `edited` is called on each change, for as long as `context` lives.
    FieldMaker(QObject *context, std::function<void()> edited) : m_context(context), m_edited(std::move(edited)) {}

    struct Choice {
        QString label;
        QString word; ///< Empty for what leaving the key out means.
    };

    Field text(const QStringList &path, const QString &placeholder) const;
    /// A list stays a list, and is shown with spaces between its words.
    Field command(const QStringList &path, const QString &placeholder) const;
    /// With a button that browses from `base`, and gives a relative path for what is inside it.
    Field folder(const QString &key, const QString &base) const;
    Field flag(const QString &key, const QString &label, bool byDefault) const;
    /// If the key holds a map, the choice is its member `inner`, and `innerDefault` if that is left out.
    Field choice(const QString &key, const QList<Choice> &choices, const QString &inner = {},
                 const QString &innerDefault = {}) const;
    /// One of the five kinds of readiness, and its value.
    Field readiness() const;
    /// A check list.
    Field names(const QString &key, const QStringList &candidates) const;
    /// NAME=value, one a line.
    Field variables() const;

private:
    QObject *m_context;
    std::function<void()> m_edited;
};

} // namespace lastcall::ui
