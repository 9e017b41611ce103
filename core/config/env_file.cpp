#include "core/config/env_file.h"

#include "core/config/load_limits.h"

#include <QRegularExpression>

#include <algorithm>
#include <array>

namespace lastcall::config {
namespace {

/// The value that foreman takes from a line, if it takes any.
std::optional<QString> foremanValue(QStringView line) {
    const auto *equals = std::find_if_not(line.begin(), line.end(), isVariableLetter);
    if (equals == line.begin() || equals == line.end() || *equals != u'=')
        return std::nullopt;
    const QStringView value(equals + 1, line.end());
    if (value.size() < 2 || value.front() != value.back() || !QStringView(u"'\"").contains(value.front()))
        return value.toString();
    static const QRegularExpression escape(R"(\\(.))");
    QString inner = value.sliced(1, value.size() - 2).toString();
    return value.front() == u'"' ? inner.replace("\\n", "\n").replace(escape, R"(\1)") : inner;
}

class EnvFileParser {
public:
    EnvFileParser(const TextFile &source, const Scope &outer, Findings &findings, EnvFormat format)
        : m_text(source.text), m_place{source.file, 1}, m_scope{&m_variables, &outer}, m_findings(findings),
          m_format(format) {}

    Variables parse() {
        while (m_at < m_text.size()) {
            const qsizetype start = m_at;
            m_line = restOfLine();
            readEntry();
            m_at += restOfLine().size() + 1;
            m_place.line += static_cast<int>(m_text.mid(start, m_at - start).count(u'\n'));
        }
        warnOfDifferences();
        return m_variables;
    }

private:
    void set(const QString &key, const QString &value) {
        m_findings.spend(2 * limits::valueCost, m_place);
        m_variables.insert(key, value);
        if (m_format == EnvFormat::Foreman && foremanValue(m_line) != value)
            m_unlikeForeman.append(m_place.line);
    }

    void warnOfDifferences() {
        if (m_unlikeForeman.isEmpty())
            return;
        constexpr qsizetype mostNamed = 10;
        QStringList others;
        for (const int line : m_unlikeForeman.mid(1, mostNamed))
            others.append(QString::number(line));
        if (m_unlikeForeman.size() > mostNamed + 1)
            others.append("more");
        m_findings.warn({m_place.file, m_unlikeForeman.first()},
                        "foreman would skip this line or take it literally, but Lastcall follows its export, comment, "
                        "spaces, escapes or variables" +
                            (others.isEmpty() ? QString() : "; likewise lines " + others.join(", ")));
    }

    QChar peek() const { return m_at < m_text.size() ? m_text[m_at] : u'\n'; }

    QStringView restOfLine() const {
        const qsizetype end = m_text.indexOf(u'\n', m_at);
        return m_text.mid(m_at, end < 0 ? -1 : end - m_at);
    }

    qsizetype afterBlanks(qsizetype at) const {
        while (at < m_text.size() && m_text[at] != u'\n' && m_text[at].isSpace())
            ++at;
        return at;
    }

    /// Whether only blanks and a comment follow.
    bool endsLine(qsizetype at) const {
        at = afterBlanks(at);
        return at >= m_text.size() || m_text[at] == u'\n' || m_text[at] == u'#';
    }

    QString readKey() {
        const qsizetype start = m_at = afterBlanks(m_at);
        while (peek().isLetterOrNumber() || QStringView(u"_.-[]").contains(peek()))
            ++m_at;
        const QStringView key = m_text.sliced(start, m_at - start);
        m_at = afterBlanks(m_at);
        return key.toString();
    }

    void readEntry() {
        if (endsLine(m_at))
            return;
        QString key = readKey();
        if (key == u"export" && peek() != u'=')
            key = readKey();
        if (endsLine(m_at) && m_scope.find(key))
            return; // A name alone passes on the value that it has.
        const bool yamlStyle = restOfLine().startsWith(u": ");
        if (key.isEmpty() || (peek() != u'=' && !yamlStyle)) {
            m_findings.warn(m_place, "this line is skipped, as it is not NAME=value");
            return;
        }
        ++m_at;
        const QChar first = m_text.mid(afterBlanks(m_at), 1).toString().append(u'\n').front();
        if (first == u'"' || first == u'\'') {
            if (const auto value = readQuoted(first))
                set(key, first == u'"' ? expanded(*value) : *value);
            return;
        }
        if (QStringView(u"“„‘").contains(first))
            m_findings.warn(m_place, "the typographic quotes here are part of the value; write \" or ' instead");
        set(key, expanded(m_format == EnvFormat::Compose ? unquoted() : unquoted().replace("$$", "$$$$")));
    }

    QString expanded(const QString &value) {
        constexpr std::array dialects{Dialect::EnvFile, Dialect::Foreman, Dialect::Godotenv};
        return expand(value, m_scope, dialects.at(static_cast<std::size_t>(m_format)), m_place, m_findings);
    }

    QString unquoted() const {
        const QStringView line = restOfLine();
        const auto *comment =
            std::adjacent_find(line.begin(), line.end(), [](QChar a, QChar b) { return a.isSpace() && b == u'#'; });
        return QStringView(line.begin(), comment).trimmed().toString();
    }

    std::optional<QString> readQuoted(QChar quote) {
        const qsizetype start = afterBlanks(m_at) + 1;
        QString value;
        for (m_at = start; m_at < m_text.size() && peek() != quote; ++m_at) {
            if (quote == u'"' && m_format != EnvFormat::Compose && m_text.sliced(m_at).startsWith(u"$$")) {
                value += unexpandable("$$");
                ++m_at;
            } else {
                value += peek() == u'\\' ? readEscape(quote) : QString(peek());
            }
        }
        const bool closed = m_at < m_text.size();
        if (closed && endsLine(m_at + 1))
            return value;
        if (closed && !m_text.sliced(start, m_at - start).contains(u'\n'))
            m_findings.warn(m_place, "this line is skipped, as text follows its closing quote; quote the whole value");
        else
            m_findings.error(m_place, "the quote that opens on this line is not closed at the end of a line");
        return std::nullopt;
    }

    /// Stops on the escape's last character.
    QString readEscape(QChar quote) {
        static constexpr QStringView letters = u"nrtabfv\\\"$";
        static constexpr QStringView meanings = u"\n\r\t\a\b\f\v\\\"$";
        const QChar next = m_at + 1 < m_text.size() ? m_text[m_at + 1] : u'\n';
        // Between single quotes there is only \', and not where it ends the line, as a folder on Windows does.
        if (quote == u'\'' ? next != quote || endsLine(m_at + 2) : !letters.contains(next))
            return "\\";
        ++m_at;
        return quote == u'\'' ? QString(quote) : unexpandable(meanings[letters.indexOf(next)]);
    }

    QStringView m_text;
    qsizetype m_at = 0;
    Place m_place;
    Variables m_variables;
    Scope m_scope;
    Findings &m_findings;
    EnvFormat m_format;
    QStringView m_line; ///< On which the present entry begins.
    QList<int> m_unlikeForeman;
};

} // namespace

Variables readEnvFile(const TextFile &source, const Scope &outer, Findings &findings, EnvFormat format) {
    return EnvFileParser(source, outer, findings, format).parse();
}

} // namespace lastcall::config
