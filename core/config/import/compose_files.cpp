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

class ComposeMerger {
public:
    ComposeMerger(const Variables &environment, Findings &findings)
        : m_folder(folderOf(findings.path(0))), m_inherited{&environment}, m_scope{&m_dotEnv, &m_inherited},
          m_findings(findings) {
        const Node none;
        readStackEnvFiles(Fields(none, {}, m_scope, findings), m_folder, m_dotEnv);
    }

    Node merge(const Node &root) {
        Node merged = withParents(root, 0);
        const QString stem = QFileInfo(m_findings.path(0)).completeBaseName();
        for (const char *suffix : {".override.yml", ".override.yaml"}) {
            if (const QString path = resolvedPath(m_folder, stem + suffix); QFileInfo(path).isFile()) {
                if (const Node over = readFile(path, {}, 0); !over.isNull())
                    merged = overlaid(merged, over);
                break;
            }
        }
        for (Node &section : merged.children)
            if (section.key == u"processes" && section.isMap())
                extendProcesses(section);
        return merged;
    }

private:
    Node readFile(const QString &path, Place namedAt, int depth) {
        const auto source = readText(path, namedAt, m_findings);
        const Node root = source ? readYaml(*source, m_findings) : Node();
        if (!root.isMap() && !root.isNull())
            m_findings.abandon(root.place, "this is not a process-compose file; write 'processes:'");
        return withParents(root, depth);
    }

    void checkDepth(int depth, Place place) {
        if (depth > limits::nesting)
            m_findings.abandon(place,
                               QString("'extends' goes round in a circle, or more than %1 deep, which is the limit")
                                   .arg(limits::nesting));
    }

    Node withParents(Node root, int depth) {
        const Node *disabled = root.find("disable_env_expansion");
        prepare(root, !(disabled && parseFlag(disabled->text).value_or(false)));
        const Node *extends = root.find("extends");
        if (!extends)
            return root;
        checkDepth(depth + 1, extends->place);
        const QString path = resolvedPath(folderOf(m_findings.path(extends->place.file)), extends->text);
        Node parent = readFile(path, extends->place, depth + 1);
        if (const QString home = QDir(m_folder).relativeFilePath(folderOf(path)); folderOf(path) != m_folder)
            defaultFolder(parent, home);
        return overlaid(parent, root);
    }

    static void defaultFolder(Node &file, const QString &folder) {
        for (Node &section : file.children) {
            if (section.key != u"processes")
                continue;
            for (Node &process : section.children) {
                Node defaults = Node::map(process.place);
                defaults.add("working_dir", Node::scalar(folder, process.place));
                process = overlaid(defaults, process);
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
        if (!name)
            return process;
        checkDepth(depth + 1, name->place);
        if (!byName.contains(name->text)) {
            m_findings.error(name->place, "there is no process " + inQuotes(name->text) + " to extend");
            return process;
        }
        const Node parent = extended(byName[name->text], byName, depth + 1);
        m_findings.spend(parent.weight(), name->place);
        return overlaid(parent, process);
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
