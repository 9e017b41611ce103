#pragma once

#include <QVariant>

#include <vector>

namespace lastcall::edit {

/// A node of a YAML text together with where it stands. Positions count bytes.
struct Element {
    enum class Kind { Null, Scalar, Alias, List, Map };
    Kind kind = Kind::Null;
    bool flow = false;   ///< A collection in brackets.
    bool inFlow = false; ///< It stands inside one.
    QString key;         ///< In its map.
    /// A QString, a QVariantList, a QVariantMap or, for null, nothing. Aliases and `<<` are resolved.
    QVariant value;
    qsizetype entry = 0;  ///< Where its key or its dash begins.
    qsizetype keyEnd = 0; ///< In a map.
    qsizetype lead = 0;   ///< Just after its colon or its dash.
    qsizetype start = 0;  ///< After any anchor or tag.
    qsizetype end = 0;
    std::vector<Element> children;

    const Element *child(const QString &name) const;
};

struct Outline {
    Element root;
    QString problem; ///< Set when the text is not YAML.
};

/// Of the first document in a UTF-8 text.
Outline outline(const QByteArray &text);

/// The first position from `at` on that holds neither white space nor a comment.
qsizetype skipBlanks(const QByteArray &text, qsizetype at);

} // namespace lastcall::edit
