#include "core/config/import/compose_files.h"

#include "core/config/fields.h"
#include "core/config/import/translation.h"
#include "core/config/load_limits.h"
#include "core/config/variables.h"
#include "core/config/yaml_reader.h"

#include <QDir>
#include <QFileInfo>

namespace lastcall::config {
namespace {

/// As process-compose merges: false, 0 or nothing replaces no value, and an entrypoint is added to.
Node composeOverlaid(const Node &base, const Node &over, Findings &findings) {
    if (over.key == u"environment" || over.key == u"vars")
        return over.isNull() ? base : overlaid(base, over);
    if (over.key == u"entrypoint" && base.isList() && over.isList()) {
        Node both = over;
        both.children = base.children + over.children;
        return both;
    }
    if (base.isMap() && over.isMap())
        return overlaid(base, over, [&findings](const Node &one, const Node &other) {
            return composeOverlaid(one, other, findings);
        });
    if (!isZero(over) || isZero(base) || over.key == u"is_disabled")
        return over;
    if (over.isScalar())
        findings.warn(over.place, inQuotes(over.key) + " keeps the value that it has on " +
                                      findings.lineOf(base.place, over.place) +
                                      ", because in process-compose false, 0 or nothing replaces no value");
    return base;
}

class ComposeMerger {
public:
    ComposeMerger(const Variables &environment, Findings &findings)
        : m_folder(folderOf(findings.path(0))), m_inherited{&environment}, m_scope{&m_dotEnv, &m_inherited},
          m_findings(findings) {
        Node holder = Node::map({});
        holder.add("env_file", optionalEnvFile(".env", "process-compose", {}));
        readEnvFiles(Fields(holder, keys::stack, m_scope, findings), m_folder, m_dotEnv);
    }

    Node merge(const Node &root) {
        Node merged = withParents(root, {});
        const QString stem = QFileInfo(m_findings.path(0)).completeBaseName();
        for (const char *suffix : {".override.yml", ".override.yaml"}) {
            if (const QString path = resolvedPath(m_folder, stem + suffix); QFileInfo(path).isFile()) {
                if (const Node over = readFile(path, {}, {}); !over.isNull())
                    merged = composeOverlaid(merged, over, m_findings);
                break;
            }
        }
        for (Node &section : merged.children)
            if (section.key == u"processes" && section.isMap())
                extendProcesses(section);
        return merged;
    }

private:
    /// `heirs` are the files that extend it, in turn.
    Node readFile(const QString &path, Place namedAt, const QStringList &heirs) {
        const auto source = readText(path, namedAt, m_findings);
        const Node root = source ? readYaml(*source, m_findings) : Node();
        if (!root.isMap() && !root.isNull())
            m_findings.abandon(root.place, "this is not a process-compose file; write 'processes:'");
        return root.isNull() ? root : withParents(root, heirs);
    }

    void checkDepth(int depth, Place place) {
        if (depth > limits::nesting)
            m_findings.abandon(place,
                               QString("'extends' goes round in a circle, or more than %1 deep, which is the limit")
                                   .arg(limits::nesting));
    }

    Node withParents(Node root, QStringList heirs) {
        const QString file = m_findings.path(root.place.file);
        const Node *disabled = root.find("disable_env_expansion");
        prepare(root, !(disabled && parseFlag(disabled->text).value_or(false)));
        if (!heirs.isEmpty() && folderOf(file) != m_folder)
            startFoldersAt(root, QDir(m_folder).relativeFilePath(folderOf(file)));
        const Node *extends = root.find("extends");
        if (!extends || extends->text.isEmpty())
            return root;
        heirs.append(QFileInfo(file).canonicalFilePath());
        const QString path = resolvedPath(folderOf(file), extends->text);
        if (QFileInfo::exists(path) && heirs.contains(QFileInfo(path).canonicalFilePath()))
            m_findings.abandon(extends->place, "'extends' goes round in a circle, back to " + inQuotes(extends->text));
        checkDepth(static_cast<int>(heirs.size()), extends->place);
        return composeOverlaid(readFile(path, extends->place, heirs), root, m_findings);
    }

    /// The processes of a file that is extended work in its folder, or in one that starts there.
    static void startFoldersAt(Node &file, const QString &folder) {
        for (Node &section : file.children) {
            if (section.key != u"processes")
                continue;
            for (Node &process : section.children) {
                const Node *own = process.find("working_dir");
                Node moved = Node::map(process.place);
                moved.key = process.key;
                moved.add("working_dir", own ? Node::scalar(QDir(folder).filePath(own->text), own->place)
                                             : Node::scalar(folder, process.place));
                if (process.isMap())
                    process = overlaid(process, moved);
            }
        }
    }

    void prepare(Node &node, bool expands) {
        if (expands)
            node.text = expand(node.text, m_scope, Dialect::ProcessCompose, node.place, m_findings);
        for (Node &child : node.children)
            if (!child.key.startsWith(u"x-") || node.key == u"processes")
                prepare(child, expands);
        if (node.key == u"environment" && node.isList())
            toVariableMap(node);
    }

    void toVariableMap(Node &list) {
        QList<Node> entries;
        for (const Node &item : std::as_const(list.children)) {
            if (const auto entry = assignment(item))
                entries.append(*entry);
            else
                m_findings.warn(item.place, "this entry is skipped, as it is not NAME=value in one string");
        }
        list.kind = Node::Kind::Map;
        list.children = mapOf(entries, list.place).children;
    }

    void extendProcesses(Node &processes) {
        m_findings.checkSteps(processes.children.size(), processes.place);
        QHash<QString, Node> byName;
        for (const Node &process : std::as_const(processes.children))
            byName.insert(process.key, process);
        for (Node &process : processes.children)
            process = extended(process, byName, 0);
    }

    Node extended(const Node &process, const QHash<QString, Node> &byName, int depth) {
        const Node *name = process.find("extends");
        if (!name || name->text.isEmpty())
            return process;
        checkDepth(depth + 1, name->place);
        if (!byName.contains(name->text)) {
            m_findings.error(name->place, "there is no process " + inQuotes(name->text) + " to extend");
            return process;
        }
        const Node parent = extended(byName[name->text], byName, depth + 1);
        m_findings.spend(parent.weight(), name->place);
        return composeOverlaid(parent, process, m_findings);
    }

    QString m_folder;
    Variables m_dotEnv;
    Scope m_inherited;
    Scope m_scope;
    Findings &m_findings;
};

} // namespace

Node mergedComposeFiles(const Node &root, const Variables &environment, Findings &findings) {
    return ComposeMerger(environment, findings).merge(root);
}

} // namespace lastcall::config
