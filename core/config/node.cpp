#include "core/config/node.h"

#include "core/config/load_limits.h"

#include <QHash>

#include <algorithm>
#include <cstring>

namespace lastcall::config {

const Node *Node::find(QAnyStringView name) const {
    if (!isMap())
        return nullptr;
    for (const Node &child : children)
        if (QAnyStringView(child.key) == name)
            return child.isNull() ? nullptr : &child;
    return nullptr;
}

const Node *Node::find(const char *name) const {
    const auto size = static_cast<qsizetype>(std::strlen(name));
    for (const Node &child : children)
        if (child.key.size() == size)
            return find(QLatin1String(name, size));
    return nullptr;
}

QList<Node> Node::items() const {
    return isList() || isNull() ? children : QList<Node>{*this};
}

Node Node::spelledOut(const QString &shortKey) const {
    if (isMap() || isNull())
        return *this;
    Node whole = map(place);
    whole.key = key;
    whole.add(shortKey, *this);
    return whole;
}

void Node::add(const QString &name, Node value) {
    value.key = name;
    children.append(std::move(value));
}

qint64 Node::weight() const {
    qint64 sum = limits::valueCost + key.size() + text.size();
    for (const Node &child : children)
        sum += child.weight();
    return sum;
}

Node overlaid(const Node &base, const Node &over) {
    if (!base.isMap() || !over.isMap())
        return over;
    return overlaid(base, over, [](const Node &one, const Node &other) { return overlaid(one, other); });
}

Node overlaid(const Node &base, const Node &over, const std::function<Node(const Node &, const Node &)> &merge) {
    Node result = over;
    result.children = base.children;
    QHash<QString, qsizetype> indices;
    for (qsizetype i = 0; i < base.children.size(); ++i)
        indices.insert(base.children[i].key, i);
    for (const Node &child : over.children) {
        if (const qsizetype index = indices.value(child.key, -1); index >= 0)
            result.children[index] = merge(base.children[index], child);
        else
            result.children.append(child);
    }
    return result;
}

bool sameValue(const Node &a, const Node &b) {
    return a.kind == b.kind && a.text == b.text &&
           std::equal(a.children.begin(), a.children.end(), b.children.begin(), b.children.end(),
                      [](const Node &x, const Node &y) { return x.key == y.key && sameValue(x, y); });
}

} // namespace lastcall::config
