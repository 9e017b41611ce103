#include "core/config/local_file.h"

#include "core/config/fields.h"
#include "core/config/import/translation.h"
#include "core/config/variables.h"

#include <algorithm>

namespace lastcall::config {
namespace {

/// What a value is to the stack, as far as that bears on how it merges.
enum class Part { Stack, Members, Groups, Member, Env, Dependencies, Dependency, Probe, Restart, Watch, Other };

Part partUnder(Part parent, const QString &key) {
    static const QHash<QString, Part> ofStack{
        {"services", Part::Members}, {"hooks", Part::Members}, {"groups", Part::Groups}, {"env", Part::Env}};
    static const QHash<QString, Part> ofMember{{"env", Part::Env},         {"depends_on", Part::Dependencies},
                                               {"ready", Part::Probe},     {"health", Part::Probe},
                                               {"restart", Part::Restart}, {"watch", Part::Watch}};
    switch (parent) {
    case Part::Stack:
        return ofStack.value(key, Part::Other);
    case Part::Members:
        return Part::Member;
    case Part::Member:
        return ofMember.value(key, Part::Other);
    case Part::Dependencies:
        return Part::Dependency;
    default:
        return Part::Other;
    }
}

/// The key whose value may stand for the whole map, if there is one.
const char *shortKeyOf(Part part) {
    switch (part) {
    case Part::Member:
        return "command";
    case Part::Dependency:
        return "condition";
    case Part::Restart:
        return "when";
    case Part::Watch:
        return "paths";
    default:
        return nullptr;
    }
}

Node spelledOut(const Node &value, Part part) {
    const char *key = shortKeyOf(part);
    return key ? value.spelledOut(key) : value;
}

/// Variables and dependencies may be written as a list that means a map. A bad item leaves the list as it is.
Node listAsMap(const Node &value, Part part) {
    if (value.isMap() || (part != Part::Env && part != Part::Dependencies))
        return value;
    QList<Node> entries;
    for (const Node &item : value.items()) {
        if (item.isMap())
            entries += item.children;
        else if (part == Part::Dependencies && item.isScalar())
            entries.append(Node{.place = item.place, .key = item.text});
        else if (const auto entry = assignment(item))
            entries.append(*entry);
        else
            return value;
    }
    Node map = mapOf(entries, value.place);
    map.key = value.key;
    return map;
}

/// There can be one kind of probe only, so another kind takes the place of the shared one.
void dropOtherProbe(Node &shared, const Node &local) {
    const QStringList kinds = toList(words::probe);
    const auto isProbe = [&](const Node &child) { return kinds.contains(child.key) && !child.isNull(); };
    if (std::ranges::none_of(local.children, isProbe))
        return;
    shared.children.removeIf([&](const Node &child) {
        const bool mentioned = std::ranges::find(local.children, child.key, &Node::key) != local.children.end();
        return !mentioned && (isProbe(child) || (child.key == u"status" && !local.find("http")));
    });
}

bool setsOrder(const Node &member) {
    return member.find("depends_on") || member.find("after") || member.find("before") || member.find("stage");
}

class LocalMerge {
public:
    LocalMerge(Removals &removals, Findings &findings) : m_removals(removals), m_findings(findings) {}

    Node merged(const Node &shared, const Node &local, Part part) {
        if (local.isNull())
            return shared;
        Node base = listAsMap(spelledOut(shared, part), part);
        const Node over = base.isMap() ? spelledOut(local, part) : local;
        if (!over.isMap())
            return over;
        if (part == Part::Probe && base.isMap())
            dropOtherProbe(base, over);

        // What is wrong with a whole service, such as a cycle, is put down to the local file only if that can cause it.
        const bool staysShared = base.isMap() && (part == Part::Stack || (part == Part::Member && !setsOrder(over)));
        Node result = Node::map(staysShared ? base.place : over.place);
        result.key = over.key;
        result.children = mergedEntries(base.isMap() ? base.children : QList<Node>(), over, part);
        return result;
    }

private:
    QList<Node> mergedEntries(QList<Node> entries, const Node &local, Part part) {
        QHash<QString, qsizetype> indices;
        for (qsizetype i = 0; i < entries.size(); ++i)
            indices.insert(entries[i].key, i);
        QSet<QString> removed;
        for (const Node &child : local.children) {
            const qsizetype index = indices.value(child.key, -1);
            if (child.isNull() && !child.text.isEmpty()) {
                removed.insert(child.key);
                noteRemoval(child, index >= 0, part);
            } else if (index < 0) {
                entries.append(child.isMap() ? merged({}, child, partUnder(part, child.key)) : child);
            } else {
                // A variable with nothing after it is empty.
                entries[index] = part == Part::Env ? child : merged(entries[index], child, partUnder(part, child.key));
            }
        }
        entries.removeIf([&](const Node &entry) { return removed.contains(entry.key); });
        return entries;
    }

    void noteRemoval(const Node &entry, bool wasThere, Part part) {
        if (!wasThere)
            m_findings.warn(entry.place,
                            "null removes a key, but the stack's file has no " + inQuotes(entry.key) + " here");
        else if (part == Part::Members || part == Part::Groups)
            m_removals.insert(entry.key, entry.place);
    }

    Removals &m_removals;
    Findings &m_findings;
};

} // namespace

Node withLocalChanges(const Node &shared, const Node &local, Removals &removals, Findings &findings) {
    // A shared file that is no map is an error that the local one must not hide.
    if (local.isNull() || (!shared.isMap() && !shared.isNull()))
        return shared;
    return LocalMerge(removals, findings).merged(shared, local, Part::Stack);
}

} // namespace lastcall::config
