#pragma once

#include "core/config/expansion.h"
#include "core/config/node.h"
#include "core/config/vocabulary.h"

// What the importers share. Each translates its format into the tree of a lastcall.yaml.

namespace lastcall::config {

/// A scalar that reads back as `text`, whatever dollar signs it holds.
Node literal(const QString &text, Place place);
Node literal(qint64 number, Place place);
Node literals(const QStringList &texts, Place place);

/// Adds a map or a list, unless it is empty.
void addIfAny(Node &map, const QString &key, const Node &value);

/// One service from a map for each replica: what they share, and a `replicas` key with the rest.
Node withReplicas(const QList<Node> &replicas);

/// The map that `entries` make, each of which bears its key. A later value replaces an earlier one.
Node mapOf(const QList<Node> &entries, Place place);

/// Whether it is absent, false, 0 or empty.
bool isZero(const Node &value);

/// An entry of `env_file`, for a file that need not exist.
Node optionalEnvFile(const QString &path, const char *format, Place place);

/// Adds a group to `groups`. If its name cannot be had, a warning says so.
void addGroup(Node &groups, const QString &name, const Node &members, const Node &services, Findings &findings);

/// A map of another tool's file. It remembers which keys were taken, so that none is dropped without a word.
class ForeignMap {
public:
    /// `node` may be absent. `tool` is for messages.
    ForeignMap(const Node *node, const char *tool, Findings &findings);

    /// Takes the key; gives its value unless that is absent or null.
    const Node *take(const char *key);
    ForeignMap section(const char *key) { return {take(key), m_tool, m_findings}; }
    /// Each takes the key, and gives nothing if it is absent, empty or, after an error, bad.
    const Node *scalar(const char *key);
    std::optional<bool> flag(const char *key);
    std::optional<int> number(const char *key, int least, int most = INT_MAX);
    /// Takes the key only if its value is one of `harmless`, which is what Lastcall does anyway.
    bool accept(const char *key, const QStringList &harmless);

    /// Each takes the keys that are there. These change nothing of what runs; see Findings::passOver().
    void passOver(Words keys);
    /// This one has no equivalent. Unless it is false, 0 or empty, a warning says what happens `instead`.
    void explain(const char *key, const QString &instead);

    bool exists() const { return m_node.isMap(); }
    Place place() const { return m_node.place; }
    /// Of a key, or else of the map.
    Place place(const char *key) const;

    /// One warning for each key not taken, which is one that the tool does not have either.
    void warnOfRest() const;

private:
    Node m_node;
    const char *m_tool;
    Findings &m_findings;
    QStringList m_taken;
};

} // namespace lastcall::config
