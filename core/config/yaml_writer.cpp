#include "core/config/yaml_writer.h"

#include <algorithm>

namespace lastcall::config {
namespace {

bool showsAsItself(QChar letter) {
    return letter == u' ' || letter.isSurrogate() || (letter.isPrint() && !letter.isSpace());
}

bool needsNoQuotes(const QString &text, bool inBrackets) {
    const QStringView allowed = inBrackets ? u"_-+=/.$()" : u"_-+=/.$() :,@%\"'{}[]<>|&;*~^!?\\";
    const auto isAllowed = [&](QChar c) { return c.isLetterOrNumber() || allowed.contains(c); };
    return !text.isEmpty() && std::ranges::all_of(text, isAllowed) &&
           (text.front().isLetterOrNumber() || QStringView(u"_-/.$").contains(text.front())) &&
           !text.startsWith(u"- ") && !text.startsWith(u"---") && !text.startsWith(u"...") && text != u"-" &&
           !text.endsWith(u' ') && !text.endsWith(u':') && !text.contains(u": ") &&
           text.compare(u"null", Qt::CaseInsensitive) != 0;
}

QString yamlScalar(const QString &text, bool inBrackets) {
    if (needsNoQuotes(text, inBrackets))
        return text;
    if (std::ranges::all_of(text, showsAsItself))
        return u'\'' + QString(text).replace(u'\'', "''") + u'\'';
    QString escaped;
    for (const QChar letter : text) {
        if (letter == u'\n')
            escaped += "\\n";
        else if (letter == u'"' || letter == u'\\')
            escaped += u'\\' + QString(letter);
        else if (showsAsItself(letter))
            escaped += letter;
        else
            escaped += QString("\\u%1").arg(int{letter.unicode()}, 4, 16, QChar(u'0'));
    }
    return u'"' + escaped + u'"';
}

/// Whether `|` keeps the text as it is.
bool suitsBlock(const QString &text) {
    return text.endsWith(u'\n') && !text.endsWith(u"\n\n") && !text.front().isSpace() && !text.contains(u" \n") &&
           std::ranges::all_of(text, [](QChar c) { return c == u'\n' || showsAsItself(c); });
}

void writeEntries(const Node &map, const QString &indent, QString &out);

/// What follows "key:" or "-", to the end of the value's last line.
void writeValue(const Node &node, const QString &indent, QString &out) {
    const auto fitsBrackets = [](const Node &item) { return item.isScalar() && !suitsBlock(item.text); };
    if (node.isNull()) {
        out += (node.text.isEmpty() ? node.text : u' ' + node.text) + u'\n';
    } else if (node.isScalar() && suitsBlock(node.text)) {
        out += " |\n";
        for (const QString &line : node.text.chopped(1).split(u'\n'))
            out += (line.isEmpty() ? line : indent + line) + u'\n';
    } else if (node.isScalar()) {
        out += u' ' + yamlScalar(node.text, false) + u'\n';
    } else if (node.isMap()) {
        out += node.children.isEmpty() ? " {}\n" : "\n";
        writeEntries(node, indent, out);
    } else if (std::ranges::all_of(node.children, fitsBrackets)) {
        QStringList items;
        for (const Node &item : node.children)
            items.append(yamlScalar(item.text, true));
        out += " [" + items.join(", ") + "]\n";
    } else {
        out += u'\n';
        for (const Node &item : node.children) {
            QString value;
            writeValue(item, indent + "  ", value);
            // A map begins on the dash's own line.
            out += indent + u'-' + (item.isMap() && !item.children.isEmpty() ? value.mid(indent.size() + 2) : value);
        }
    }
}

void writeEntries(const Node &map, const QString &indent, QString &out) {
    constexpr qsizetype longestImplicitKey = 250; // YAML allows 1024 bytes.
    for (const Node &entry : map.children) {
        const QString key = yamlScalar(entry.key, true);
        out += indent + (key.size() > longestImplicitKey ? "? " + key + u'\n' + indent : key) + u':';
        writeValue(entry, indent + "  ", out);
    }
}

} // namespace

QString writeYaml(const Node &root) {
    QString out;
    writeEntries(root, {}, out);
    return out;
}

} // namespace lastcall::config
