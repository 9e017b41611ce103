#include "core/config/import/translation.h"

#include "core/config/fields.h"
#include "core/config/values.h"

#include <QHash>

#include <algorithm>

namespace lastcall::config {
namespace {

/// Moves what all `maps` have in common into the result.
Node takeShared(QList<Node> &maps) {
    const Node first = maps.first();
    Node shared = Node::map(first.place);
    const auto hasSameKeys = [&](const Node &map) {
        return std::ranges::equal(map.children, first.children, {}, &Node::key, &Node::key);
    };
    if (!std::ranges::all_of(std::as_const(maps), hasSameKeys))
        return shared;

    QList<Node> rests(maps.size(), shared);
    for (qsizetype i = 0; i < first.children.size(); ++i) {
        const Node &model = first.children[i];
        QList<Node> values;
        for (const Node &map : std::as_const(maps))
            values.append(map.children[i]);
        if (std::ranges::all_of(values, [&](const Node &value) { return sameValue(value, model); })) {
            shared.children.append(model);
            continue;
        }
        if (std::ranges::all_of(values, &Node::isMap))
            addIfAny(shared, model.key, takeShared(values));
        for (qsizetype replica = 0; replica < values.size(); ++replica)
            rests[replica].add(model.key, values[replica]);
    }
    maps = rests;
    return shared;
}

} // namespace

Node literal(const QString &text, Place place) {
    return Node::scalar(unexpandable(text), place);
}

Node literal(qint64 number, Place place) {
    return Node::scalar(QString::number(number), place);
}

Node literals(const QStringList &texts, Place place) {
    Node list = Node::list(place);
    for (const QString &text : texts)
        list.children.append(literal(text, place));
    return list;
}

void addIfAny(Node &map, const QString &key, const Node &value) {
    if (!value.children.isEmpty())
        map.add(key, value);
}

Node withReplicas(const QList<Node> &replicas) {
    if (replicas.size() == 1)
        return replicas.first();
    Node own = Node::list(replicas.first().place);
    own.children = replicas;
    Node service = takeShared(own.children);
    service.add("replicas", own);
    return service;
}

Node mapOf(const QList<Node> &entries, Place place) {
    Node map = Node::map(place);
    QHash<QString, qsizetype> indices;
    for (const Node &entry : entries) {
        if (const qsizetype index = indices.value(entry.key, -1); index >= 0) {
            map.children[index] = entry;
        } else {
            indices.insert(entry.key, map.children.size());
            map.children.append(entry);
        }
    }
    return map;
}

bool isZero(const Node &value) {
    return value.isScalar() ? value.text.isEmpty() || !parseFlag(value.text).value_or(true) : value.children.isEmpty();
}

Node optionalEnvFile(const QString &path, const char *format, Place place) {
    Node entry = Node::map(place);
    entry.add("path", literal(path, place));
    entry.add("required", literal("false", place));
    entry.add("format", literal(format, place));
    return entry;
}

void addGroup(Node &groups, const QString &name, const Node &members, const Node &services, Findings &findings) {
    // A replica's name ends in a dot and a number.
    if (nameProblem(name) || services.find(name) || services.find(name.section(u'.', 0, -2)))
        findings.warn(members.place, inQuotes(name) + " does not become a group, because a service has that name, or "
                                                      "it cannot be one; name its services one by one");
    else
        addIfAny(groups, name, members);
}

ForeignMap::ForeignMap(const Node *node, const char *tool, Findings &findings)
    : m_node(node ? *node : Node()), m_tool(tool), m_findings(findings) {
    if (!m_node.isMap() && !m_node.isNull()) {
        findings.error(m_node.place, (m_node.key.isEmpty() ? "this" : inQuotes(m_node.key)) +
                                         " must be a map; write 'key: value' on each line");
        m_node.children.clear();
    }
}

const Node *ForeignMap::take(const char *key) {
    m_taken.append(key);
    return m_node.find(key);
}

const Node *ForeignMap::scalar(const char *key) {
    const Node *value = take(key);
    if (value && !value->isScalar())
        m_findings.error(value->place, inQuotes(key) + " takes one value, not a list or a map");
    return value && !value->text.isEmpty() ? value : nullptr;
}

std::optional<bool> ForeignMap::flag(const char *key) {
    const Node *value = scalar(key);
    const auto result = value ? parseFlag(value->text) : std::nullopt;
    if (value && !result)
        m_findings.error(value->place, badValue(key, value->text, "true or false"));
    return result;
}

std::optional<int> ForeignMap::number(const char *key, int least, int most) {
    const Node *value = scalar(key);
    return value ? checkedNumber(*value, value->text, least, most, m_findings) : std::nullopt;
}

bool ForeignMap::accept(const char *key, const QStringList &harmless) {
    const Node *value = m_node.find(key);
    return value && harmless.contains(value->text, Qt::CaseInsensitive) && take(key);
}

Place ForeignMap::place(const char *key) const {
    const Node *value = m_node.find(key);
    return value ? value->place : m_node.place;
}

void ForeignMap::passOver(Words keys) {
    const QStringList harmless = toList(keys);
    for (const Node &child : std::as_const(m_node.children))
        if (harmless.contains(child.key) && !m_taken.contains(child.key))
            m_findings.passOver(child.place, child.key);
    m_taken += harmless;
}

void ForeignMap::explain(const char *key, const QString &instead) {
    if (const Node *value = take(key); value && !isZero(*value))
        m_findings.warn(value->place, inQuotes(key) + " has no equivalent in Lastcall: " + instead);
}

void ForeignMap::warnOfRest() const {
    for (const Node &child : m_node.children) {
        if (m_taken.contains(child.key) || child.key.startsWith(u"x-"))
            continue;
        m_findings.warn(child.place, inQuotes(child.key) +
                                         QString(" is not a key that %1 has here, and is ignored").arg(m_tool) +
                                         (m_findings.takesWarnings() ? suggestion(child.key, m_taken, {}) : QString()));
    }
}

} // namespace lastcall::config
