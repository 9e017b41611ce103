#include "core/config/import/supervisord_syntax.h"

#include "core/config/load_limits.h"

#include <QRegularExpression>

#include <algorithm>

namespace lastcall::config {
namespace {

/// A comment begins with ';' or '#' at the start or after white space, even within quotes.
QStringView withoutIniComment(QStringView line) {
    for (qsizetype i = 0; i < line.size(); ++i)
        if ((line[i] == u';' || line[i] == u'#') && (i == 0 || line[i - 1].isSpace()))
            return line.first(i);
    return line;
}

/// Applies a conversion such as `02d` or `-8s`.
std::optional<QString> converted(const QString &value, QStringView flags, int width, QChar type) {
    bool isNumber = true;
    QString text = type == u's' ? value : QString::number(value.toLongLong(&isNumber));
    if (!isNumber)
        return std::nullopt;
    if (flags.contains(u'-'))
        return text.leftJustified(width);
    return text.rightJustified(width, flags.contains(u'0') && type != u's' ? u'0' : u' ');
}

} // namespace

QList<Node> readIniSections(const TextFile &source, Findings &findings) {
    QList<Node> sections;
    Place place{source.file, 0};
    qsizetype keyIndent = -1; // Of the key whose value may go on.
    for (const QStringView line : QStringView(source.text).tokenize(u'\n')) {
        ++place.line;
        const QStringView content = withoutIniComment(line).trimmed();
        if (content.isEmpty())
            continue;
        findings.spend(limits::parsedCost, place);
        const qsizetype indent = content.begin() - line.begin();
        const auto *separator = std::ranges::find_if(content, [](QChar c) { return c == u'=' || c == u':'; });
        if (keyIndent >= 0 && indent > keyIndent) {
            sections.last().children.last().text.append(u'\n').append(content);
        } else if (const qsizetype close = content.lastIndexOf(u']'); content.startsWith(u'[') && close > 1) {
            sections.append(Node::map(place));
            sections.last().key = content.sliced(1, close - 1).trimmed().toString();
            keyIndent = -1;
        } else if (sections.isEmpty()) {
            findings.abandon(place, "this comes before any section; begin with a line such as [program:web]");
        } else if (separator == content.end() || separator == content.begin()) {
            findings.error(place, "cannot read this line; write key=value, or indent it to go on with the value above");
        } else {
            sections.last().add(QStringView(content.begin(), separator).trimmed().toString().toLower(),
                                Node::scalar(QStringView(separator + 1, content.end()).trimmed().toString(), place));
            keyIndent = indent;
        }
    }
    return sections;
}

QString percentFormatted(const Node &value, const Variables &names, const Scope &environment, Findings &findings) {
    static const QRegularExpression conversion(R"(\A%\(([^)]+)\)([-0]*)(\d{0,3})([sdi]))");
    QString result;
    QStringView rest = value.text;
    for (qsizetype percent = 0; (percent = rest.indexOf(u'%')) >= 0;) {
        result += rest.first(percent);
        rest = rest.sliced(percent);
        if (rest.startsWith(u"%%")) {
            result += u'%';
            rest = rest.sliced(2);
            continue;
        }
        constexpr qsizetype longest = 256;
        const auto match = conversion.match(rest.left(longest).toString());
        if (!match.hasMatch()) {
            findings.error(value.place,
                           "cannot read a % in " + inQuotes(value.key) + "; write %(name)s, or %% for a percent sign");
            return {};
        }
        const QString name = match.captured(1);
        const bool isVariable = name.startsWith(u"ENV_");
        const auto found = isVariable ? environment.find(name.mid(4)) : Scope{&names}.find(name);
        const auto text = found ? converted(*found, match.capturedView(2), match.capturedView(3).toInt(),
                                            match.capturedView(4).front())
                                : std::nullopt;
        if (!found && isVariable)
            findings.error(value.place,
                           "the variable " + name.mid(4) + " is not set; set it before you start Lastcall");
        else if (!found)
            findings.error(value.place,
                           "unknown name " + inQuotes(name) + "; write ENV_NAME or one of " + names.keys().join(", "));
        else if (!text)
            findings.error(value.place, inQuotes(name) + " is not a number; write %(" + name + ")s");
        findings.spend(text.value_or(QString()).size(), value.place);
        result += text.value_or(QString());
        rest = rest.sliced(match.capturedLength());
    }
    return result.append(rest);
}

QStringList splitWords(const Node &command, Findings &findings) {
    const QString &text = command.text;
    QStringList words;
    bool inWord = false;
    QChar quote;
    for (qsizetype i = 0; i < text.size(); ++i) {
        const QChar letter = text[i];
        if (quote.isNull() && QStringView(u" \t\r\n").contains(letter)) {
            inWord = false;
            continue;
        }
        if (!std::exchange(inWord, true)) {
            findings.spend(limits::parsedCost, command.place);
            words.emplace_back();
        }
        const QChar next = i + 1 < text.size() ? text[i + 1] : QChar();
        if (letter == quote)
            quote = QChar();
        else if (quote.isNull() && (letter == u'"' || letter == u'\''))
            quote = letter;
        else if (letter == u'\\' && !next.isNull() &&
                 (quote.isNull() || (quote == u'"' && (next == quote || next == letter))))
            words.last() += text[++i];
        else
            words.last() += letter;
    }
    if (!quote.isNull())
        findings.error(command.place, "a quote in the command is not closed; note that ' ;' and ' #' begin a comment "
                                      "even within quotes");
    return words;
}

QList<Node> readAssignments(const Node &value, Findings &findings) {
    QList<Node> entries;
    QStringView rest = QStringView(value.text).trimmed();
    while (!rest.isEmpty()) {
        const qsizetype equals = rest.indexOf(u'=');
        const QStringView name = rest.left(equals).trimmed();
        rest = rest.sliced(equals + 1).trimmed();
        const bool quoted = rest.startsWith(u'"') || rest.startsWith(u'\'');
        const qsizetype end = quoted ? rest.indexOf(rest.front(), 1) : rest.indexOf(u',');
        const QStringView text = quoted ? rest.mid(1, end - 1) : rest.left(end).trimmed();
        rest = end < 0 ? QStringView() : rest.sliced(end + (quoted ? 1 : 0)).trimmed();
        const auto isOdd = [](QChar c) { return c.isSpace() || c == u','; };
        if (equals <= 0 || std::ranges::any_of(name, isOdd) || (quoted && end < 0) ||
            (!quoted && std::ranges::any_of(text, isOdd)) || (!rest.isEmpty() && !rest.startsWith(u','))) {
            findings.error(
                value.place,
                QString("cannot read entry %1 of 'environment'; write A=\"1\",B=\"x,y\"").arg(entries.size() + 1));
            break;
        }
        findings.spend(limits::parsedCost, value.place);
        entries.append(Node::scalar(text.toString(), value.place));
        entries.last().key = name.toString();
        rest = rest.mid(1).trimmed();
    }
    return entries;
}

} // namespace lastcall::config
