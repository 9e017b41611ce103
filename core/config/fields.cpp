#include "core/config/fields.h"

#include "core/config/pasted_text.h"
#include "core/config/port_table.h"
#include "core/config/text_file.h"
#include "core/config/values.h"

#include <QDir>

#include <algorithm>

namespace lastcall::config {
namespace {

qsizetype indexIn(Words words, const QString &word) {
    const auto found = std::ranges::find_if(words, [&](const char *known) { return word == QLatin1String(known); });
    return found == words.end() ? -1 : found - words.begin();
}

QString unknownKeyAdvice(const QString &key, Words known) {
    if (key == u"image" || key == u"build")
        return "; Lastcall runs commands, not containers: write command: docker compose up";
    if (key.contains(u':'))
        return "; write a space after the colon";
    return suggestion(key, toList(known), "; the keys here are " + toList(known).join(", "));
}

} // namespace

Fields::Fields(const Node &node, Words known, const Scope &scope, Findings &findings)
    : m_node(node), m_scope(scope), m_findings(findings) {
    if (!node.isMap()) {
        if (!node.isNull())
            findings.error(node.place, (node.key.isEmpty() ? "this" : inQuotes(node.key)) +
                                           " must be a map; write 'key: value' with " + alternatives(toList(known)));
        return;
    }
    for (const Node &child : node.children)
        if (indexIn(known, child.key) < 0 && !child.key.startsWith(u"x-"))
            findings.error(child.place, "unknown key " + inQuotes(child.key) + unknownKeyAdvice(child.key, known));
}

Fields Fields::section(const char *key, Words known) const {
    static const Node absent;
    const Node *value = find(key);
    return {value ? *value : absent, known, m_scope, m_findings};
}

void Fields::read(const char *key, QString &target) const {
    if (const Node *value = find(key))
        target = text(*value).value_or(target);
}

void Fields::read(const char *key, bool &target) const {
    const Node *value = find(key);
    const auto written = value ? text(*value) : std::nullopt;
    if (!written)
        return;
    if (const auto flag = parseFlag(*written))
        target = *flag;
    else
        refuse(*value, *written, "true or false");
}

void Fields::read(const char *key, int &target, int least, int most) const {
    if (const Node *value = find(key))
        target = number(*value, least, most).value_or(target);
}

void Fields::read(const char *key, Command &target) const {
    const Node *value = find(key);
    if (!value)
        return;
    const bool isBlank = value->isScalar() ? value->text.trimmed().isEmpty() : value->children.isEmpty();
    if (isBlank || value->isMap()) {
        m_findings.error(value->place, inQuotes(key) + (isBlank ? " is empty" : " cannot be a map") +
                                           "; write a line for the shell, or [program, argument, ...]");
    } else if (value->isScalar()) {
        warnOfPastedText(value->text, value->place, m_findings);
        const PortTable *ports = m_scope.portTable();
        target.shell = ports ? ports->resolveInShell(value->text, value->place, m_findings) : value->text;
    } else {
        target.arguments.reserve(value->children.size());
        for (const Node &argument : items(key)) {
            warnOfPastedText(argument.text, argument.place, m_findings);
            const auto word = text(argument);
            if (word && word->isEmpty() && target.arguments.isEmpty())
                m_findings.error(argument.place, "the program's name is empty; write [program, argument, ...]");
            target.arguments.append(word.value_or(QString()));
        }
    }
}

void Fields::read(const char *key, Duration &target, Duration least) const {
    const Node *value = find(key);
    const auto written = value ? text(*value) : std::nullopt;
    if (!written)
        return;
    const auto duration = parseDuration(*written);
    if (!duration)
        refuse(*value, *written, "a duration of up to 24 days, such as 500ms, 10s or 2m, or a number of seconds");
    else if (*duration < least)
        refuse(*value, *written, "a duration of at least " + formatDuration(least));
    else
        target = *duration;
}

void Fields::read(const char *key, When &target) const {
    const Node *value = find(key);
    const auto written = value ? text(*value) : std::nullopt;
    if (!written)
        return;
    if (const auto flag = parseFlag(*written))
        target = *flag ? When::Always : When::Never;
    else
        read(key, target, words::when);
}

void Fields::read(const char *key, TerminalUse &target) const {
    const Node *value = find(key);
    const auto written = value ? text(*value) : std::nullopt;
    if (!written)
        return;
    if (const auto flag = parseFlag(*written))
        target = *flag ? TerminalUse::Always : TerminalUse::Never;
    else if (written->compare(u"auto", Qt::CaseInsensitive) == 0)
        target = TerminalUse::IfAttended;
    else
        refuse(*value, *written, "auto, true or false");
}

QList<Node> Fields::items(const char *key) const {
    const Node *value = find(key);
    if (!value)
        return {};
    QList<Node> result = value->items();
    for (Node &item : result)
        item.key = value->key;
    return result;
}

std::optional<QString> Fields::text(const Node &value) const {
    if (value.isList() || value.isMap()) {
        m_findings.error(value.place, inQuotes(value.key) + " has a " + (value.isList() ? "list" : "map") +
                                          " where one value belongs; put text that holds ': ' or begins with a "
                                          "bracket in quotes");
        return std::nullopt;
    }
    const qsizetype before = m_findings.errorCount();
    QString result = expand(value.text, m_scope, Dialect::StackFile, value.place, m_findings);
    return m_findings.errorCount() == before ? std::optional(std::move(result)) : std::nullopt;
}

std::optional<int> Fields::number(const Node &value, int least, int most) const {
    const auto written = text(value);
    return written ? checkedNumber(value, *written, least, most, m_findings) : std::nullopt;
}

std::optional<qsizetype> Fields::choice(const Node &value, Words words) const {
    const auto written = text(value);
    if (!written)
        return std::nullopt;
    if (const qsizetype index = indexIn(words, written->toLower().replace(u'_', u'-')); index >= 0)
        return index;
    refuse(value, *written, alternatives(toList(words)));
    return std::nullopt;
}

std::optional<QString> Fields::path(const Node &value, const QString &folder) const {
    const auto written = text(value);
    if (!written)
        return std::nullopt;
    if (written->isEmpty()) {
        refuse(value, *written, "a path");
        return std::nullopt;
    }
    if (*written == u"~" || written->startsWith(u"~/"))
        return resolvedPath(folder, m_scope.find("HOME").value_or(QDir::homePath()) + written->mid(1));
    return resolvedPath(folder, *written);
}

void Fields::refuse(const Node &value, const QString &text, const QString &advice) const {
    m_findings.error(value.place, badValue(value.key, text, advice));
}

QString badValue(const QString &key, const QString &text, const QString &advice) {
    return inQuotes(key) + " cannot be " + inQuotes(text) + "; write " + advice;
}

std::optional<int> checkedNumber(const Node &value, const QString &text, int least, int most, Findings &findings) {
    bool valid = false;
    const int result = text.toInt(&valid);
    if (valid && result >= least && result <= most)
        return result;
    QString advice = "a whole number";
    if (most != INT_MAX)
        advice += QString(" from %1 to %2").arg(least).arg(most);
    else if (least != INT_MIN)
        advice += QString(", %1 or more").arg(least);
    findings.error(value.place, badValue(value.key, text, advice));
    return std::nullopt;
}

std::optional<bool> parseFlag(const QString &text) {
    static constexpr std::array spellings{"false", "true", "no", "yes", "off", "on", "0", "1"};
    const qsizetype index = indexIn(spellings, text.toLower());
    return index < 0 ? std::nullopt : std::optional(index % 2 == 1);
}

QString suggestion(const QString &word, const QStringList &candidates, const QString &otherwise) {
    const auto meant = nearest(word, candidates);
    return meant ? "; did you mean " + inQuotes(*meant) + '?' : otherwise;
}

} // namespace lastcall::config
