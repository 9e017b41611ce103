#pragma once

#include "core/config/edit/outline.h"
#include "core/config/edit/yaml_text.h"

#include <QCoreApplication>
#include <QStringConverter>

#include <optional>

namespace lastcall::edit {

/// Why something was not done; nothing if it was.
using Problem = std::optional<QString>;

/// A YAML file that can be changed in place. Every byte that a change does not concern stays as it was: comments,
/// order, quotes, flow or block style, line ends, the byte order mark and the encoding.
///
/// A path is a list of keys. A value is a QString, a QVariantList or a QVariantMap. Each change is read back, and is
/// undone unless the file then means just what was asked for, so one that an anchor would carry elsewhere is refused.
class Document {
    Q_DECLARE_TR_FUNCTIONS(Document)

public:
    explicit Document(const QByteArray &bytes = {});

    /// Set when the bytes are not YAML, in which case every change is refused.
    Problem problem() const;
    QByteArray bytes() const;

    /// With aliases and `<<` resolved; invalid where there is nothing.
    QVariant value(const QStringList &path) const;
    /// The keys that are written in a map, in the file's order.
    QStringList keys(const QStringList &path) const;

    /// Creates the maps that lead to it. An invalid value removes the key.
    Problem set(const QStringList &path, const QVariant &value);
    Problem rename(const QStringList &path, const QString &key);

private:
    const Element *find(const QStringList &path) const;
    void splice(qsizetype from, qsizetype to, const QByteArray &text);
    Problem keepIfItMeans(const QVariant &expected, const QByteArray &before, const QStringList &path);

    bool approach(const Element &node, const QVariant &wanted, const QStringList &path);
    bool approachMap(const Element &map, const QVariantMap &wanted, const QStringList &path);
    bool approachList(const Element &list, const QVariantList &wanted);
    bool nestList(const Element &list, const QVariantMap &wanted);
    void replaceValue(const Element &node, const QVariant &value);
    void appendEntry(const Element &collection, const QByteArray &entry);
    void removeEntry(const Element &collection, const Element &entry);

    qsizetype lineStart(qsizetype at) const;
    qsizetype lineEnd(qsizetype at) const;
    qsizetype nextLine(qsizetype at) const;
    qsizetype column(qsizetype at) const { return at - lineStart(at); }

    QByteArray m_mark;
    QStringConverter::Encoding m_encoding = QStringConverter::Utf8;
    QByteArray m_text;
    YamlStyle m_style;
    Outline m_outline;
};

} // namespace lastcall::edit
