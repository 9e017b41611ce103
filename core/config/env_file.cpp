#include "core/config/env_file.h"

#include <algorithm>

namespace lastcall::config {
namespace {

class EnvFileParser {
public:
    EnvFileParser(const TextFile &source, const Scope &outer, Findings &findings)
        : m_text(source.text), m_place{source.file, 1}, m_scope{&m_variables, &outer}, m_findings(findings) {}

    Variables parse() {
        while (m_at < m_text.size()) {
            const qsizetype start = m_at;
            readEntry();
            m_at += restOfLine().size() + 1;
            m_place.line += static_cast<int>(m_text.mid(start, m_at - start).count(u'\n'));
        }
        return m_variables;
    }

private:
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
                m_variables.insert(key, first == u'"' ? expanded(*value) : *value);
            return;
        }
        if (QStringView(u"“„‘").contains(first))
            m_findings.warn(m_place, "the typographic quotes here are part of the value; write \" or ' instead");
        m_variables.insert(key, expanded(unquoted()));
    }

    QString expanded(const QString &value) { return expand(value, m_scope, Dialect::EnvFile, m_place, m_findings); }

    QString unquoted() const {
        const QStringView line = restOfLine();
        const auto *comment =
            std::adjacent_find(line.begin(), line.end(), [](QChar a, QChar b) { return a.isSpace() && b == u'#'; });
        return QStringView(line.begin(), comment).trimmed().toString();
    }

    std::optional<QString> readQuoted(QChar quote) {
        const qsizetype start = afterBlanks(m_at) + 1;
        QString value;
        for (m_at = start; m_at < m_text.size() && peek() != quote; ++m_at)
            value += peek() == u'\\' ? readEscape(quote) : QString(peek());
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
};

} // namespace

Variables readEnvFile(const TextFile &source, const Scope &outer, Findings &findings) {
    return EnvFileParser(source, outer, findings).parse();
}

} // namespace lastcall::config
