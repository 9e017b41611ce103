#include "core/config/edit/document.h"

#include <algorithm>

namespace lastcall::edit {
namespace {

QVariant withValue(const QVariant &root, const QStringList &path, const QVariant &value) {
    if (path.isEmpty())
        return value;
    QVariantMap map = root.toMap();
    const QVariant member = withValue(map.value(path.first()), path.mid(1), value);
    if (member.isValid())
        map.insert(path.first(), member);
    else
        map.remove(path.first());
    return map;
}

QByteArray encodeAs(QStringConverter::Encoding encoding, const QString &text) {
    QStringEncoder encoder(encoding);
    return encoder.encode(text);
}

bool isBlockCollection(const Element &node) {
    return !node.flow && !node.children.empty();
}

} // namespace

Document::Document(const QByteArray &bytes) {
    m_encoding = QStringConverter::encodingForData(bytes).value_or(QStringConverter::Utf8);
    if (m_encoding == QStringConverter::Utf8 && bytes.left(2).contains('\0'))
        m_encoding = bytes.startsWith('\0') ? QStringConverter::Utf16BE : QStringConverter::Utf16LE;
    if (const QByteArray mark = encodeAs(m_encoding, QChar(QChar::ByteOrderMark)); bytes.startsWith(mark))
        m_mark = mark;
    m_text = bytes.mid(m_mark.size());
    QStringDecoder decoder(m_encoding);
    const QString decoded = decoder.decode(m_text);
    if (m_encoding == QStringConverter::Utf8)
        m_style.asciiOnly = decoded.toUtf8() != m_text;
    else
        m_text = decoded.toUtf8();

    m_outline = outline(m_text);
    if (m_text.count("\r\n") * 2 > m_text.count('\n'))
        m_style.newline = "\r\n";
    const auto &sections = m_outline.root.children;
    const auto nested = std::ranges::find_if(
        sections, [](const Element &node) { return node.kind == Element::Kind::Map && isBlockCollection(node); });
    if (nested != sections.end())
        m_style.indent = std::max<qsizetype>(1, column(nested->children.front().entry) - column(nested->entry));
}

Problem Document::problem() const {
    return m_outline.problem.isEmpty() ? Problem() : m_outline.problem;
}

QByteArray Document::bytes() const {
    return m_mark + (m_encoding == QStringConverter::Utf8 ? m_text : encodeAs(m_encoding, QString::fromUtf8(m_text)));
}

QVariant Document::value(const QStringList &path) const {
    QVariant found = m_outline.root.value;
    for (const QString &key : path)
        found = found.toMap().value(key);
    return found;
}

QStringList Document::keys(const QStringList &path) const {
    QStringList names;
    if (const Element *node = find(path); node && node->kind == Element::Kind::Map)
        for (const Element &member : node->children)
            if (member.key != "<<")
                names.append(member.key);
    return names;
}

Problem Document::set(const QStringList &path, const QVariant &value) {
    if (problem() || this->value(path) == value)
        return problem();
    const QByteArray before = m_text;
    const QVariant expected = withValue(m_outline.root.value, path, value);
    // Every splice moves all that follows it, so each is made against a fresh outline.
    for (QVariant reached = m_outline.root.value; approach(m_outline.root, expected, path);) {
        m_outline = outline(m_text);
        if (problem() || std::exchange(reached, m_outline.root.value) == m_outline.root.value)
            break;
    }
    return keepIfItMeans(expected, before, path);
}

Problem Document::rename(const QStringList &path, const QString &key) {
    if (problem() || path.last() == key)
        return problem();
    const QStringList target = path.first(path.size() - 1) << key;
    if (find(target))
        return tr("There is already something named “%1”.").arg(key);
    const QByteArray before = m_text;
    const QVariant expected = withValue(withValue(m_outline.root.value, path, {}), target, value(path));
    if (const Element *node = find(path)) {
        splice(node->entry, node->keyEnd, m_style.inlineText(key, node->inFlow));
        m_outline = outline(m_text);
    }
    return keepIfItMeans(expected, before, path);
}

Problem Document::keepIfItMeans(const QVariant &expected, const QByteArray &before, const QStringList &path) {
    if (!problem() && m_outline.root.value == expected)
        return {};
    m_text = before;
    m_outline = outline(m_text);
    return tr("“%1” cannot be changed without changing other parts of the file, as happens when they share it "
              "through an anchor. Change it in a text editor.")
        .arg(path.join('.'));
}

const Element *Document::find(const QStringList &path) const {
    const Element *node = &m_outline.root;
    for (const QString &key : path)
        node = node ? node->child(key) : nullptr;
    return node;
}

void Document::splice(qsizetype from, qsizetype to, const QByteArray &text) {
    m_text.replace(from, to - from, text);
}

/// Makes one splice that brings `node` nearer to `wanted`, somewhere along `path`. False when there is none to make.
bool Document::approach(const Element &node, const QVariant &wanted, const QStringList &path) {
    if (node.value == wanted)
        return false;
    if (node.kind == Element::Kind::Map && !node.children.empty() && !wanted.toMap().isEmpty())
        return approachMap(node, wanted.toMap(), path);
    if (node.kind == Element::Kind::List && !node.children.empty() && isList(wanted) && !wanted.toList().isEmpty())
        return approachList(node, wanted.toList());
    if (!nestList(node, wanted.toMap()))
        replaceValue(node, wanted);
    return true;
}

bool Document::approachMap(const Element &map, const QVariantMap &wanted, const QStringList &path) {
    const QVariantMap present = map.value.toMap();
    // Additions come first, so that the map is never empty on the way.
    for (const QString &key : path.isEmpty() ? wanted.keys() + present.keys() : path.first(1)) {
        if (present.contains(key) == wanted.contains(key) && present.value(key) == wanted.value(key))
            continue;
        const Element *member = map.child(key);
        if (member && wanted.contains(key))
            return approach(*member, wanted.value(key), path.mid(1));
        if (member)
            removeEntry(map, *member);
        else if (wanted.contains(key))
            appendEntry(map, m_style.inlineText(key, map.flow) + ':' +
                                 (map.flow ? ' ' + m_style.inlineText(wanted.value(key), true)
                                           : m_style.afterKey(wanted.value(key), column(map.children.front().entry))));
        return member || wanted.contains(key);
    }
    return false;
}

bool Document::approachList(const Element &list, const QVariantList &wanted) {
    const QVariantList present = list.value.toList();
    const auto [mine, theirs] = std::ranges::mismatch(present, wanted);
    if (mine == present.end()) {
        appendEntry(list, (list.flow ? "" : "- ") + m_style.inlineText(*theirs, list.flow));
        return true;
    }
    const Element &item = list.children[static_cast<std::size_t>(mine - present.begin())];
    if (theirs == wanted.end() || std::find(mine, present.end(), *theirs) != present.end())
        removeEntry(list, item);
    else if (std::find(theirs, wanted.end(), *mine) == wanted.end())
        return approach(item, *theirs, {});
    else if (list.flow)
        splice(item.entry, item.entry, m_style.inlineText(*theirs, true) + ", ");
    else
        splice(item.entry, item.entry,
               "- " + m_style.inlineText(*theirs, false) + m_style.lineBreak(column(item.entry)));
    return true;
}

/// Moves a block list, with its comments, under the key of `wanted` that holds its items, if there is one. That is how
/// a list of paths to watch gets `ignore` beside it.
bool Document::nestList(const Element &list, const QVariantMap &wanted) {
    if (list.kind != Element::Kind::List || !isBlockCollection(list) || list.key.isEmpty())
        return false;
    const QVariantList items = list.value.toList();
    const auto holder = std::find_if(wanted.begin(), wanted.end(), [&](const QVariant &member) {
        return std::ranges::any_of(items, [&](const QVariant &item) { return member.toList().contains(item); });
    });
    if (holder == wanted.end())
        return false;
    const qsizetype from = lineEnd(list.lead);
    const qsizetype to = lineEnd(list.end);
    const QByteArray lines = m_text.mid(from, to - from).replace('\n', '\n' + QByteArray(m_style.indent, ' '));
    splice(from, to,
           m_style.lineBreak(column(list.entry) + m_style.indent) + m_style.inlineText(holder.key(), false) + ':' +
               lines);
    return true;
}

void Document::replaceValue(const Element &node, const QVariant &value) {
    if (&node == &m_outline.root && node.kind == Element::Kind::Null) {
        const bool onFreshLine = m_text.isEmpty() || m_text.endsWith('\n');
        m_text += m_style.afterKey(value, -m_style.indent).mid(onFreshLine ? m_style.newline.size() : 0);
        m_text += m_style.newline;
        return;
    }
    const qsizetype keyColumn = column(node.entry);
    const bool wasEmpty = node.kind == Element::Kind::Null || (node.flow && node.children.empty());
    const bool wasLiteral = node.kind == Element::Kind::Scalar && QByteArray("|>").contains(m_text.mid(node.start, 1));
    if (wasEmpty && !node.inFlow && !node.key.isEmpty() && !value.toMap().isEmpty()) {
        const qsizetype end = lineEnd(node.end);
        splice(end, end, m_style.afterKey(value, keyColumn));
        splice(node.lead, node.end, {});
    } else if (wasLiteral && value.typeId() == QMetaType::QString) {
        const qsizetype bodyColumn = column(skipBlanks(m_text, lineEnd(node.start)));
        splice(node.start, lineEnd(node.end),
               m_style.literalBlock(value.toString(), std::max(bodyColumn, keyColumn + 1)));
    } else if (isBlockCollection(node) && lineEnd(node.lead) < node.start) {
        // The comment beside the key stays, and those beside the members go with them.
        splice(lineEnd(node.lead), lineEnd(node.end), {});
        splice(node.lead, node.lead, ' ' + m_style.inlineText(value, false));
    } else {
        splice(node.start, node.end, (node.start == node.end ? " " : "") + m_style.inlineText(value, node.inFlow));
    }
}

void Document::appendEntry(const Element &collection, const QByteArray &entry) {
    const Element &last = collection.children.back();
    const qsizetype indent = column(last.entry);
    qsizetype at = lineEnd(last.end);
    if (collection.flow) {
        const bool oneALine = collection.end > at && skipBlanks(m_text, lineStart(last.entry)) == last.entry;
        const bool trailingComma = m_text.mid(last.end, at - last.end).trimmed().startsWith(',');
        if (oneALine)
            splice(at, at, m_style.lineBreak(indent) + entry + (trailingComma ? "," : ""));
        if (!oneALine || !trailingComma)
            splice(last.end, last.end, oneALine ? "," : ", " + entry);
        return;
    }
    // Comments that are indented further belong to the last entry.
    while (m_text.mid(nextLine(at), indent + 1) == QByteArray(indent + 1, ' '))
        at = lineEnd(nextLine(at));
    const qsizetype above = lineStart(last.entry);
    const bool spaced = above > 1 && lineEnd(lineStart(above - 1)) == lineStart(above - 1);
    splice(at, at, (spaced ? m_style.newline : QByteArray()) + m_style.lineBreak(indent) + entry);
}

void Document::removeEntry(const Element &collection, const Element &entry) {
    qsizetype from = entry.entry;
    qsizetype to = entry.end;
    const bool beginsLine = skipBlanks(m_text, lineStart(from)) == from;
    const qsizetype following = skipBlanks(m_text, to);
    const bool commaFollows = collection.flow && m_text.mid(following, 1) == ",";
    if (commaFollows)
        to = following + 1;
    if (beginsLine && skipBlanks(m_text, to) >= lineEnd(to)) {
        splice(lineStart(from), nextLine(to), {});
        return;
    }
    while (commaFollows && m_text.mid(to, 1) == " ")
        ++to;
    if (collection.flow && !commaFollows && !beginsLine && &entry != &collection.children.front())
        from = m_text.lastIndexOf(',', from);
    splice(from, to, {});
}

qsizetype Document::lineStart(qsizetype at) const {
    return at == 0 ? 0 : m_text.lastIndexOf('\n', at - 1) + 1;
}

qsizetype Document::lineEnd(qsizetype at) const {
    while (at < m_text.size() && m_text.at(at) != '\n' && m_text.at(at) != '\r')
        ++at;
    return at;
}

qsizetype Document::nextLine(qsizetype at) const {
    const qsizetype newline = m_text.indexOf('\n', at);
    return newline < 0 ? m_text.size() : newline + 1;
}

} // namespace lastcall::edit
