#pragma once

#include "core/config/expansion.h"
#include "core/config/node.h"
#include "core/config/vocabulary.h"

namespace lastcall::config {

/// Reads typed values from a map of lastcall.yaml, with variables expanded. Each read() leaves its target alone if the
/// key is absent, and reports a bad value as an error.
class Fields {
public:
    /// Reports a `node` that is no map, and keys that are neither `known` nor begin with "x-".
    Fields(const Node &node, Words known, const Scope &scope, Findings &findings);

    /// The map under `key`; an empty one if it is absent.
    Fields section(const char *key, Words known) const;
    const Node *find(const char *key) const { return m_node.find(key); }
    const Node &node() const { return m_node; }
    const Scope &scope() const { return m_scope; }
    Findings &findings() const { return m_findings; }

    void read(const char *key, QString &target) const;
    void read(const char *key, bool &target) const;
    void read(const char *key, int &target, int least, int most) const;
    void read(const char *key, Command &target) const;
    void read(const char *key, Duration &target, Duration least = Duration(1)) const;
    /// Also takes true and false, for always and never.
    void read(const char *key, When &target) const;
    /// auto, true or false.
    void read(const char *key, TerminalUse &target) const;
    template <typename Enum>
    void read(const char *key, Enum &target, Words words) const {
        if (const Node *value = find(key))
            if (const auto index = choice(*value, words))
                target = static_cast<Enum>(*index);
    }

    /// The items under `key`, each of which bears that key for messages. A lone value is a list of one.
    QList<Node> items(const char *key) const;

    /// Each gives nothing after an error.
    std::optional<QString> text(const Node &value) const;
    std::optional<int> number(const Node &value, int least, int most) const;
    std::optional<qsizetype> choice(const Node &value, Words words) const;
    /// Absolute: it starts at `folder`, or at the home folder after `~/`.
    std::optional<QString> path(const Node &value, const QString &folder) const;

    /// Reports a badValue().
    void refuse(const Node &value, const QString &text, const QString &advice) const;

private:
    const Node &m_node;
    const Scope &m_scope;
    Findings &m_findings;
};

/// true, yes or on, and false, no or off, in any case; or 1 and 0.
std::optional<bool> parseFlag(const QString &text);

/// "'key' cannot be 'text'; write <advice>"
QString badValue(const QString &key, const QString &text, const QString &advice);

/// `text`, which `value` has become, as a number within bounds. Anything else is an error.
std::optional<int> checkedNumber(const Node &value, const QString &text, int least, int most, Findings &findings);

/// "; did you mean 'x'?", or `otherwise` if no candidate is near.
QString suggestion(const QString &word, const QStringList &candidates, const QString &otherwise);

} // namespace lastcall::config
