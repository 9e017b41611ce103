#include "core/config/import/procfile.h"

#include "core/config/fields.h"
#include "core/config/import/host.h"
#include "core/config/import/translation.h"
#include "core/config/load_limits.h"
#include "core/config/variables.h"
#include "core/config/yaml_reader.h"

#include <QDir>
#include <QFileInfo>
#include <QRegularExpression>

namespace lastcall::config {
namespace {

constexpr int foremanBasePort = 5000;
constexpr int foremanPortStep = 100;
constexpr int highestPort = 65535;

/// Each entry is a scalar that bears its name as its key.
QList<Node> readProcfileEntries(const TextFile &source, Findings &findings) {
    QList<Node> entries;
    Place place{source.file, 0};
    for (const QStringView line : QStringView(source.text).tokenize(u'\n')) {
        ++place.line;
        if (line.trimmed().isEmpty() || line.trimmed().startsWith(u'#'))
            continue;
        const auto *nameEnd =
            std::find_if_not(line.begin(), line.end(), [](QChar c) { return isVariableLetter(c) || c == u'-'; });
        const QStringView name(line.begin(), nameEnd);
        const QStringView command = line.mid(name.size() + 1).trimmed();
        if (name.isEmpty() || !line.sliced(name.size()).startsWith(u':') || command.isEmpty()) {
            findings.warn(place,
                          "this line is skipped, as foreman skips it; write 'name: command' with no indentation, "
                          "and only A to Z, digits, '_' and '-' in the name");
            continue;
        }
        if (command.endsWith(u'\\'))
            findings.warn(place, "a Procfile has no continuation lines; write the whole command on this one");
        entries.append(Node::scalar(command.toString(), place));
        entries.last().key = name.toString();
        findings.checkSteps(entries.size(), place);
    }
    if (entries.isEmpty())
        findings.abandon({source.file, 1}, "the Procfile has no entry; write 'name: command'");
    return entries;
}

/// foreman puts PORT and PS into a command as plain text, where a shell would not look for them.
void warnOfTextualVariable(const Node &entry, Findings &findings) {
    QChar quote;
    for (qsizetype at = 0; at < entry.text.size(); ++at) {
        const QChar letter = entry.text[at];
        const QStringView rest = QStringView(entry.text).sliced(at);
        if (letter == quote)
            quote = QChar();
        else if (quote.isNull() && (letter == u'"' || letter == u'\''))
            quote = letter;
        else if (quote == u'\'' && (rest.startsWith(u"$PORT") || rest.startsWith(u"$PS")) &&
                 !entry.text.contains(u"sh -"))
            return findings.warn(entry.place, "foreman fills in a variable between single quotes, but here it stays as "
                                              "it is; use double quotes");
    }
}

Node readOptionsIn(const QString &folder, Findings &findings) {
    const QString path = resolvedPath(folder, ".foreman");
    const auto source = QFileInfo(path).isFile() ? readText(path, {}, findings) : std::nullopt;
    return source ? readYaml(*source, findings) : Node();
}

class ProcfileTranslator {
public:
    ProcfileTranslator(const Node &options, const Variables &environment, Findings &findings)
        : m_folder(folderOf(findings.path(0))), m_options(&options, "foreman", findings), m_environment(environment),
          m_findings(findings), m_root(m_options.scalar("root")), m_procfile(m_options.scalar("procfile")) {}

    std::optional<TextFile> readNamedProcfile() {
        return readText(namedProcfile(), m_options.place("procfile"), m_findings);
    }

    Node translate(const TextFile &source) {
        const QList<Node> entries = readProcfileEntries(source, m_findings);
        const QString path = m_findings.path(source.file);
        const QString home = folderOf(path);
        if (m_procfile && QFileInfo(namedProcfile()) != QFileInfo(path))
            m_findings.warn(m_procfile->place, "'procfile' is ignored, as another file was asked for");
        m_cwd = m_root ? m_root->text : QDir(m_folder).relativeFilePath(home);
        m_timeout = m_options.number("timeout", 0);

        Node stack = Node::map({source.file, 1});
        const Node envFiles = readEnvFiles();
        stack.add("env_file", envFiles);
        int port = basePort(envFiles);
        readFormation(entries);

        Node services = Node::map(stack.place);
        qint64 steps = 0;
        for (const Node &entry : entries) {
            const int count = m_formation.value(entry.key, m_formation.value("all"));
            m_findings.checkSteps(steps += std::max(count, 1), entry.place);
            m_findings.spend(entry.weight() * count, entry.place);
            if (port + count - 1 > highestPort && port - foremanPortStep <= highestPort)
                m_findings.warn(entry.place, "from here on PORT is over 65535, as it goes up by 100 for each entry");
            warnOfTextualVariable(entry, m_findings);
            services.add(entry.key, service(entry, count, port));
            port += foremanPortStep;
        }
        stack.add("services", services);
        m_options.passOver(std::array{"color", "timestamp", "app", "log", "run", "user", "template"});
        m_options.warnOfRest();
        return stack;
    }

private:
    QString namedProcfile() const {
        return resolvedPath(m_folder, m_procfile ? m_procfile->text : (m_root ? m_root->text : ".") + "/Procfile");
    }

    Node readEnvFiles() {
        Node files = Node::list(m_options.place("env"));
        const Node *named = m_options.scalar("env");
        if (!named) {
            files.children.append(optionalEnvFile(m_root ? m_root->text + "/.env" : ".env", "foreman", files.place));
            return files;
        }
        for (const QString &path : named->text.split(u',', Qt::SkipEmptyParts)) {
            m_findings.spend(limits::fileCost, files.place);
            Node &file = files.children.emplace_back(Node::map(files.place));
            file.add("path", literal(path.trimmed(), files.place));
            file.add("format", literal("foreman", files.place));
        }
        return files;
    }

    int basePort(const Node &envFiles) {
        if (const auto port = m_options.number("port", 1, highestPort))
            return *port;
        Node holder = Node::map({});
        holder.add("env_file", envFiles);
        Variables variables;
        const Scope inherited{&m_environment};
        const Scope scope{&variables, &inherited};
        readStackEnvFiles(Fields(holder, keys::stack, scope, m_findings), m_folder, variables);
        const QString port = scope.find("PORT").value_or(QString());
        if (port.toUShort() == 0 && !port.isEmpty())
            m_findings.warn({}, "the variable PORT is not a port's number, so ports begin at 5000");
        return port.toUShort() == 0 ? foremanBasePort : port.toUShort();
    }

    void readFormation(const QList<Node> &entries) {
        const Node *older = m_options.scalar("concurrency");
        const Node *formation = m_options.scalar("formation");
        if (older && formation)
            m_findings.warn(older->place, "'concurrency' is ignored, as 'formation' has replaced it");
        if (!formation && !(formation = older)) {
            m_formation.insert("all", 1);
            return;
        }
        QSet<QString> names{"all"};
        for (const Node &entry : entries)
            names.insert(entry.key);
        for (const QString &pair : formation->text.split(u',', Qt::SkipEmptyParts)) {
            const QString name = pair.section(u'=', 0, 0).trimmed();
            bool valid = false;
            const int count = pair.section(u'=', 1).toInt(&valid);
            if (!valid || count < 0)
                m_findings.error(formation->place, badValue(formation->key, pair, "names and numbers: all=1,web=2"));
            else if (!names.contains(name))
                m_findings.warn(formation->place, inQuotes(name) + " is not in the Procfile, and is ignored");
            else
                m_formation.insert(name, count);
        }
    }

    Node service(const Node &entry, int count, int port) const {
        const Place place = entry.place;
        QList<Node> replicas;
        for (int i = 0; i < std::max(count, 1); ++i) {
            Node replica = Node::map(place);
            replica.add("command", Node::scalar(host::shellIsCmd() ? withCmdVariables(entry.text) : entry.text, place));
            if (m_cwd != u"." && !m_cwd.isEmpty())
                replica.add("cwd", literal(m_cwd, place));
            Node env = Node::map(place);
            env.add("PORT", literal(port + i, place));
            env.add("PS", literal(entry.key + u'.' + QString::number(i + 1), place));
            replica.add("env", env);
            if (m_timeout) {
                Node stop = Node::map(place);
                stop.add("timeout", literal(*m_timeout, m_options.place("timeout")));
                replica.add("stop", stop);
            }
            replica.add("ends_stack", literal("true", place));
            if (count == 0)
                replica.add("autostart", literal("false", place));
            replicas.append(replica);
        }
        return withReplicas(replicas);
    }

    QString m_folder;
    ForeignMap m_options;
    const Variables &m_environment;
    Findings &m_findings;
    const Node *m_root;
    const Node *m_procfile;
    QString m_cwd;
    std::optional<int> m_timeout;
    QHash<QString, int> m_formation;
};

} // namespace

Node translateProcfile(const TextFile &source, const Variables &environment, Findings &findings) {
    const Node options = readOptionsIn(folderOf(findings.path(source.file)), findings);
    return ProcfileTranslator(options, environment, findings).translate(source);
}

Node translateForemanOptions(const TextFile &source, const Variables &environment, Findings &findings) {
    ProcfileTranslator translator(readYaml(source, findings), environment, findings);
    const auto procfile = translator.readNamedProcfile();
    if (!procfile)
        throw LoadAbandoned();
    return translator.translate(*procfile);
}

std::optional<QString> procfileNamedIn(const QString &folder) {
    Findings findings(folder);
    try {
        const Node options = readOptionsIn(folder, findings);
        const Node *name = options.find("procfile");
        return name ? std::optional(resolvedPath(folder, name->text)) : std::nullopt;
    } catch (const LoadAbandoned &) {
        return std::nullopt; // Loading the Procfile reports it.
    }
}

QString withCmdVariables(QString command) {
    static const QRegularExpression variable(R"(\$(?|([A-Za-z_]\w*)|\{(\w+)\}))");
    return command.replace(variable, R"(%\1%)");
}

} // namespace lastcall::config
