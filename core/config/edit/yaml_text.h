#pragma once

#include <QVariant>

namespace lastcall::edit {

/// Writes values (strings, lists and maps of them) in the habits of one file.
struct YamlStyle {
    QByteArray newline = "\n";
    qsizetype indent = 2;
    bool asciiOnly = false; ///< The file is in some 8-bit encoding, so other characters are written as escapes.

    /// On one line. Quotes appear only where they are needed, which depends on whether brackets surround it.
    QByteArray inlineText(const QVariant &value, bool inFlow) const;
    /// What follows the colon of a key in `column`: a map on lines of its own, anything else on the same line.
    QByteArray afterKey(const QVariant &value, qsizetype column) const;
    /// A text of several lines as a `|` block whose lines begin in `column`.
    QByteArray literalBlock(const QString &text, qsizetype column) const;
    QByteArray lineBreak(qsizetype column) const { return newline + QByteArray(column, ' '); }
};

inline bool isMap(const QVariant &value) {
    return value.typeId() == QMetaType::QVariantMap;
}

inline bool isList(const QVariant &value) {
    return value.typeId() == QMetaType::QVariantList;
}

} // namespace lastcall::edit
