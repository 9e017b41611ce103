#include "core/config/expansion.h"

#include "core/config/load_limits.h"
#include "core/config/port_table.h"
#include "core/os/environment.h"

namespace lastcall::config {
namespace {

class Expansion {
public:
    Expansion(QStringView text, const Scope &scope, Dialect dialect, Place place, Findings &findings)
        : m_text(text), m_scope(scope), m_dialect(dialect), m_place(place), m_findings(findings) {}

    /// To the end or, when nested, to the closing brace. Text that is not `used` is only stepped over.
    QString readText(int depth, bool used) {
        if (depth > limits::nesting)
            m_findings.abandon(
                m_place, QString("variables are nested more than %1 deep, which is the limit").arg(limits::nesting));
        QString result;
        while (m_at < m_text.size() && (depth == 0 || peek() != u'}')) {
            if (!take(u'$'))
                result += m_text[m_at++];
            else if (take(u'{'))
                result += readBraces(depth, used);
            else if (!take(u'$') && beginsBareName())
                result += readBare(used);
            else
                result += u'$';
        }
        return result;
    }

private:
    QChar peek() const { return m_at < m_text.size() ? m_text[m_at] : QChar(); }

    bool beginsBareName() const {
        if (m_dialect == Dialect::StackFile || m_dialect == Dialect::ProcessCompose)
            return false;
        return isVariableLetter(peek()) && !peek().isDigit() && !(m_dialect == Dialect::Godotenv && peek().isLower());
    }

    bool take(QChar letter) {
        const bool found = peek() == letter;
        m_at += found ? 1 : 0;
        return found;
    }

    QString readName() {
        const qsizetype start = m_at;
        while (isVariableLetter(peek()))
            ++m_at;
        return m_text.sliced(start, m_at - start).toString();
    }

    std::optional<QString> lookUp(const QString &name) {
        auto value = m_scope.find(name);
        m_findings.spend(value ? value->size() : 0, m_place);
        return value;
    }

    QString readBare(bool used) {
        const QString name = readName();
        const auto value = lookUp(name);
        if (!value && m_dialect == Dialect::Foreman)
            return u'$' + name;
        // The name may be the second half of a password.
        if (!value && used)
            m_findings.warn(m_place, "a $ here names a variable that is not set, which counts as empty; to keep a "
                                     "dollar sign, put the value in single quotes");
        return value.value_or(QString());
    }

    std::optional<QString> readPort(bool used) {
        const PortTable *ports = m_dialect == Dialect::StackFile ? m_scope.portTable() : nullptr;
        const QString reference = ports ? PortTable::bracedAt(m_text, m_at) : QString();
        if (!ports || !ports->isReference(reference))
            return std::nullopt;
        m_at += reference.size() + 1;
        return used ? ports->resolve(reference, m_place, m_findings) : QString();
    }

    QString readBraces(int depth, bool used) {
        if (const auto port = readPort(used))
            return *port;
        const qsizetype start = m_at;
        const QString name = readName();
        const auto value = lookUp(name);
        if (!name.isEmpty() && take(u'}')) {
            if (!value && m_dialect == Dialect::Foreman)
                return "${" + name + u'}';
            if (!value && used)
                reportUnset(name);
            return value.value_or(QString());
        }
        const bool emptyIsUnset = take(u':');
        const bool isSet = value && !(emptyIsUnset && value->isEmpty());
        const QChar form = peek();
        if (name.isEmpty() || !QStringView(u"-=+?").contains(form))
            return malformed(start);
        ++m_at;
        const bool wordApplies = isSet == (form == u'+');
        const QString word = readText(depth + 1, used && wordApplies);
        if (!take(u'}'))
            return malformed(start);
        if (!wordApplies)
            return isSet ? *value : QString();
        if (form == u'?' && used)
            m_findings.error(m_place, "the variable " + name + " must be set" +
                                          (word.isEmpty() ? QString() : ": " + inQuotes(word)));
        return word;
    }

    void reportUnset(const QString &name) {
        if (m_dialect == Dialect::ProcessCompose)
            m_findings.warn(m_place, "the variable " + name +
                                         " is not set, and counts as empty; for one that the file "
                                         "itself sets, write $" +
                                         name + " in a command");
        else if (m_dialect != Dialect::StackFile)
            m_findings.warn(m_place, "the variable " + name + " is not set, and counts as empty");
        else if (name == u"LASTCALL_TRIGGER")
            m_findings.error(m_place, "LASTCALL_TRIGGER is set only when a hook runs; use it in a shell string, or "
                                      "write $${LASTCALL_TRIGGER} to leave it to the program");
        else
            m_findings.error(m_place, QString("the variable %1 is not set; set it, give a default with ${%1:-value}, "
                                              "or write $${%1} to keep the text")
                                          .arg(name));
    }

    /// `start` is just after the opening brace.
    QString malformed(qsizetype start) {
        if (m_dialect == Dialect::ProcessCompose)
            m_findings.warn(m_place, "a ${...} here is left as it is, for the shell; Lastcall itself knows only the "
                                     "forms with -, =, + and ?");
        if (m_dialect == Dialect::ProcessCompose || m_dialect == Dialect::Foreman)
            return "${" + m_text.sliced(start, m_at - start).toString();
        m_findings.error(m_place, "cannot read a ${...} here; write ${NAME} or ${NAME:-default}, or $$ for a dollar "
                                  "sign");
        m_at = m_text.size();
        return {};
    }

    QStringView m_text;
    const Scope &m_scope;
    Dialect m_dialect;
    Place m_place;
    Findings &m_findings;
    qsizetype m_at = 0;
};

} // namespace

std::optional<QString> Scope::find(const QString &name) const {
    for (const Scope *scope = this; scope; scope = scope->outer)
        if (const auto found = scope->own->constFind(spellingIn(*scope->own, name)); found != scope->own->constEnd())
            return *found;
    return std::nullopt;
}

QString spellingIn(const Variables &variables, const QString &name) {
    if (os::variablesIgnoreCase() && !variables.contains(name))
        for (auto key = variables.keyBegin(); key != variables.keyEnd(); ++key)
            if (key->size() == name.size() && key->compare(name, Qt::CaseInsensitive) == 0)
                return *key;
    return name;
}

QString expand(const QString &text, const Scope &scope, Dialect dialect, Place place, Findings &findings) {
    return text.contains(u'$') ? Expansion(text, scope, dialect, place, findings).readText(0, true) : text;
}

QString unexpandable(QString text) {
    return text.replace(u'$', "$$");
}

bool isVariableLetter(QChar letter) {
    return letter.unicode() < 0x80 && (letter.isLetterOrNumber() || letter == u'_');
}

} // namespace lastcall::config
