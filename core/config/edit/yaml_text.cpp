#include "core/config/edit/yaml_text.h"

#include <QRegularExpression>

#include <algorithm>

namespace lastcall::edit {
namespace {

bool needsEscape(char32_t c, bool asciiOnly) {
    return c < 0x20 || (c >= 0x7f && (asciiOnly || !QChar::isPrint(c)));
}

bool canStandBare(const QString &text, bool inFlow, bool asciiOnly) {
    static const QRegularExpression special(
        R"(^$|^[\s?:,\[\]{}#&*!|>'"%@`]|^-(\s|$)|^(---|\.\.\.)|[\s:]$|:\s|\s#|^(~|null|Null|NULL|<<)$)");
    static const QRegularExpression specialInFlow(R"([,\[\]{}:?])");
    return !text.contains(special) && !(inFlow && text.contains(specialInFlow)) &&
           std::ranges::none_of(text.toUcs4(), [&](char32_t c) { return needsEscape(c, asciiOnly); });
}

QByteArray quotedScalar(const QString &text, bool asciiOnly) {
    QString result = "\"";
    for (const char32_t c : text.toUcs4()) {
        if (c == '\n')
            result += "\\n";
        else if (needsEscape(c, asciiOnly))
            result += QString(c > 0xffff ? "\\U%1" : "\\u%1").arg(uint{c}, c > 0xffff ? 8 : 4, 16, QChar('0'));
        else
            result += (c == '"' || c == '\\' ? "\\" : "") + QString::fromUcs4(&c, 1);
    }
    return result.toUtf8() + '"';
}

} // namespace

QByteArray YamlStyle::inlineText(const QVariant &value, bool inFlow) const {
    QByteArrayList parts;
    if (isList(value)) {
        for (const QVariant &item : value.toList())
            parts.append(inlineText(item, true));
        return '[' + parts.join(", ") + ']';
    }
    if (isMap(value)) {
        const QVariantMap map = value.toMap();
        for (auto member = map.begin(); member != map.end(); ++member)
            parts.append(inlineText(member.key(), true) + ": " + inlineText(member.value(), true));
        return '{' + parts.join(", ") + '}';
    }
    if (!value.isValid())
        return "null";
    const QString text = value.toString();
    return canStandBare(text, inFlow, asciiOnly) ? text.toUtf8() : quotedScalar(text, asciiOnly);
}

QByteArray YamlStyle::afterKey(const QVariant &value, qsizetype column) const {
    const QVariantMap map = value.toMap();
    if (map.isEmpty())
        return ' ' + inlineText(value, false);
    QByteArray lines;
    for (auto member = map.begin(); member != map.end(); ++member)
        lines += lineBreak(column + indent) + inlineText(member.key(), false) + ':' +
                 afterKey(member.value(), column + indent);
    return lines;
}

QByteArray YamlStyle::literalBlock(const QString &text, qsizetype column) const {
    const bool endsLine = text.endsWith('\n');
    const QString body = endsLine ? text.chopped(1) : text;
    const auto awkward = [this](char32_t c) { return c != '\n' && needsEscape(c, asciiOnly); };
    if (body.isEmpty() || body != body.trimmed() || std::ranges::any_of(body.toUcs4(), awkward))
        return inlineText(text, false);
    QByteArray block = endsLine ? "|" : "|-";
    for (const QString &line : body.split('\n'))
        block += lineBreak(line.isEmpty() ? 0 : column) + line.toUtf8();
    return block;
}

} // namespace lastcall::edit
