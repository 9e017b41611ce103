#pragma once

#include "core/config/findings.h"

#include <functional>

namespace lastcall::config {

/// A value of a YAML document, with its text as typed. The importers build the same tree, so that one reader
/// validates every format. Copies share their children.
struct Node {
    enum class Kind { Null, Scalar, List, Map };

    Kind kind = Kind::Null;
    Place place;          ///< Of the key, in a map.
    QString key;          ///< In a map.
    QString text;         ///< Of a scalar; of a null, how it was spelled.
    QList<Node> children; ///< In the file's order. A map's keys are distinct.

    static Node scalar(const QString &text, Place place) { return {Kind::Scalar, place, {}, text, {}}; }
    static Node list(Place place) { return {Kind::List, place, {}, {}, {}}; }
    static Node map(Place place) { return {Kind::Map, place, {}, {}, {}}; }

    bool isNull() const { return kind == Kind::Null; }
    bool isScalar() const { return kind == Kind::Scalar; }
    bool isList() const { return kind == Kind::List; }
    bool isMap() const { return kind == Kind::Map; }

    /// The value of a key, unless it is absent or null.
    const Node *find(QAnyStringView name) const;
    /// The same for a key in ASCII, but quicker. Most of the keys that a reader asks for are absent.
    const Node *find(const char *name) const;
    /// A list's children, or a lone value as a list of one.
    QList<Node> items() const;
    /// A map as it is, and anything else as the map in which it is the value of `shortKey`.
    Node spelledOut(const QString &shortKey) const;
    /// Adds a key that the map does not have yet.
    void add(const QString &name, Node value);
    /// What a copy counts towards limits::expanded.
    qint64 weight() const;
};

/// The keys of `base` and of `over`, which wins. Values that are maps in both are merged in the same way.
Node overlaid(const Node &base, const Node &over);
/// The same for two maps, with `merge` for the values that both have.
Node overlaid(const Node &base, const Node &over, const std::function<Node(const Node &, const Node &)> &merge);

/// Whether two values would be written alike.
bool sameValue(const Node &a, const Node &b);

} // namespace lastcall::config
