#include "core/config/import/compose_text.h"

#include "core/config/import/host.h"

#include <QRegularExpression>

namespace lastcall::config {
namespace {

/// Whether a line is one program with plain arguments, and so means the same to bash and to sh.
bool isOneProgram(const QString &line) {
    // The builtins and keywords that sh lacks, or has in another form.
    static const QStringList bashWords =
        QString(
            ". : alias bg bind builtin caller command compgen complete compopt coproc declare dirs disown echo enable "
            "eval exec exit export fc fg function getopts hash help history jobs kill let local logout mapfile popd "
            "printf pushd read readarray readonly select set shopt source suspend test time times trap type typeset "
            "ulimit umask unset wait")
            .split(u' ');
    // The variables that bash sets by itself, and its own kinds of quote and of assignment.
    static const QRegularExpression bashOnly(
        R"(\$(['"0_-]|(BASH\w*|COMP_\w*|DIRSTACK|EPOCH\w*|E?UID|FUNCNAME|GROUPS|HISTCMD|HOSTNAME|(HOST|MACH|OS)TYPE|)"
        R"(LINENO|OPTERR|PIPESTATUS|S?RANDOM|SECONDS|SHELL|SHELLOPTS|SHLVL)\b)|\+=)");
    const auto isPlain = [](QChar c) { return c.isLetterOrNumber() || QStringView(u" _-+=/.,:@%\"'$").contains(c); };
    const QString first = line.section(u' ', 0, 0);
    // After an assignment, any word may be the program.
    const auto isBashWord = [](const QString &word) { return bashWords.contains(word); };
    return std::ranges::all_of(line, isPlain) && !line.contains(bashOnly) &&
           std::ranges::none_of(first.contains(u'=') ? line.split(u' ') : QStringList{first}, isBashWord);
}

} // namespace

ComposeText::ComposeText(ForeignMap &process, int replica, const ComposeProject &project, Findings &findings)
    : m_project(project), m_findings(findings),
      m_rendersTemplates(!process.flag("is_template_disabled").value_or(false)) {
    if (const Node *vars = process.take("vars"))
        for (const Node &entry : vars->children)
            m_vars.insert(entry.key, entry.text);
    m_vars.insert("PC_REPLICA_NUM", QString::number(replica));
}

QString ComposeText::rendered(const Node &value) const {
    if (!m_rendersTemplates)
        return value.text;
    QString result;
    QStringView rest = value.text;
    for (qsizetype open = 0, close = 0; (open = rest.indexOf(u"{{")) >= 0 && (close = rest.indexOf(u"}}", open)) >= 0;
         rest = rest.sliced(close + 2)) {
        const QStringView action = rest.sliced(open + 2, close - open - 2).trimmed();
        const QString name = action.mid(1).toString();
        if (action.startsWith(u'.') && (m_vars.contains(name) || m_project.vars.contains(name))) {
            const QString text = m_vars.value(name, m_project.vars.value(name));
            m_findings.spend(text.size(), value.place);
            result.append(rest.first(open)).append(text);
        } else {
            m_findings.warn(value.place, "a {{...}} here is left as it is; only {{.NAME}} with a name from 'vars' "
                                         "is filled in");
            result += rest.first(close + 2);
        }
    }
    return result.append(rest);
}

Node ComposeText::command(const QString &line, Place place, bool mustBeMain) const {
    return m_project.shell.isEmpty() ? bashCommand(line, place, mustBeMain)
                                     : literals(m_project.shell + QStringList{line}, place);
}

Node bashCommand(const QString &line, Place place, bool mustBeMain) {
    // Unlike some sh, bash replaces itself with a lone program, which then is the main process.
    if (host::shellIsCmd() || (isOneProgram(line.trimmed()) && !mustBeMain))
        return Node::scalar(line, place);
    return literals({"bash", "-c", line}, place);
}

} // namespace lastcall::config
