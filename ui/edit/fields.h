#pragma once

#include <QVariantMap>

#include <functional>

class QWidget;

namespace lastcall::ui {

/// An input for one setting of a service or a hook. `entry` holds that service's or hook's keys, as the file has them.
struct Field {
    QWidget *widget = nullptr;
    std::function<void(const QVariantMap &entry)> show;
    /// Writes the input's value into `entry`. Called only for a field that the user has changed, so that the other keys
    /// stay as they were written.
    std::function<void(QVariantMap &entry)> apply;
    /// A value that changes whenever the input's contents do.
    std::function<QVariant()> state;
    /// What it edits in the entry. All begin with the same key.
    QList<QStringList> paths;
};

/// Makes the fields of one form. A path is one key, or two for a key inside a section such as `stop`.
class FieldMaker {
public:
    /// `edited` is called on each change, for as long as `context` lives.
    FieldMaker(QObject *context, std::function<void()> edited) : m_context(context), m_edited(std::move(edited)) {}

    struct Choice {
        QString label;
        QString word; ///< The value in the file. Empty for the default, which leaves the key out.
    };

    Field text(const QStringList &path, const QString &placeholder) const;
    /// A command that the file has as a list is shown as one line, and saved as a list again.
    Field command(const QStringList &path, const QString &placeholder) const;
    /// A path with a button to browse for it. A folder inside `base` is given relative to `base`.
    Field folder(const QString &key, const QString &base) const;
    Field flag(const QStringList &path, const QString &label, bool byDefault) const;
    /// A drop-down list. The key may also hold a map, as `restart` may: then the list edits the map's key `inner`,
    /// whose default is `innerDefault`.
    Field choice(const QString &key, const QList<Choice> &choices, const QString &inner = {},
                 const QString &innerDefault = {}) const;
    /// A list of the kinds of readiness probe, with an input for the probe's value.
    Field readiness() const;
    /// A list of `candidates`, each with a check box.
    Field names(const QString &key, const QStringList &candidates) const;
    /// A text box with one NAME=value on each line.
    Field variables() const;
    /// A line of NAME=number or NAME=auto, with commas between them.
    Field ports() const;
    /// A line of names with commas between them, for a key that takes a list.
    Field list(const QStringList &path, const QString &placeholder) const;
    /// A text box with one pattern on each line, for a key inside `watch`.
    Field watchPatterns(const QString &key, const QString &placeholder) const;
    Field watchDelay() const;
    /// A line for a key inside `restart`.
    Field restartSetting(const QString &key, const QString &placeholder) const;
    /// A text box with one log file on each line: its path, or a map in braces.
    Field logFiles(const QString &placeholder) const;

private:
    QObject *m_context;
    std::function<void()> m_edited;
};

} // namespace lastcall::ui
