#include "core/config/load.h"

#include "core/config/import/process_compose.h"
#include "core/config/import/procfile.h"
#include "core/config/import/supervisord.h"
#include "core/config/stack_reader.h"
#include "core/config/stop_time.h"
#include "core/config/values.h"
#include "core/config/yaml_reader.h"
#include "core/config/yaml_writer.h"

#include <QDir>
#include <QFileInfo>
#include <QProcessEnvironment>

namespace lastcall::config {
namespace {

/// Whether the first line that says anything is a comment or a heading of an INI file.
bool looksLikeIni(const QString &text) {
    for (const QStringView line : QStringView(text).tokenize(u'\n'))
        if (const QStringView content = line.trimmed(); !content.isEmpty() && !content.startsWith(u'#'))
            return content.startsWith(u'[') || content.startsWith(u';');
    return false;
}

struct Tree {
    Node root;
    bool translated = true;
};

Tree readAnyFormat(const TextFile &source, const Variables &environment, Findings &findings) {
    const QString name = QFileInfo(findings.path(0)).fileName().toLower();
    if (!name.endsWith(u".yaml") && !name.endsWith(u".yml")) {
        if (name.endsWith(u".foreman"))
            return {translateForemanOptions(source, environment, findings)};
        if (name.contains(u"procfile"))
            return {translateProcfile(source, environment, findings)};
        if (name.endsWith(u".conf") || name.endsWith(u".ini") || looksLikeIni(source.text))
            return {translateSupervisord(source, environment, findings)};
        if (name.endsWith(u".env") || name.contains(u".env."))
            findings.abandon({}, "this file holds variables and nothing to run; name the Procfile or lastcall.yaml "
                                 "beside it, which reads .env by itself and other files through 'env_file'");
    }
    const Node root = readYaml(source, findings);
    if (!root.find("services") && (root.find("processes") || root.find("extends")))
        return {translateProcessCompose(root, environment, findings)};
    return {root, false};
}

/// The other tools have no deadline for the whole shutdown, so ours must not cut their timeouts short.
void allowEveryTimeout(Stack &stack, Node &root) {
    constexpr std::chrono::seconds margin(5);
    const Duration needed = std::min(longestShutdown(stack) + margin, longestDuration);
    if (needed <= stack.shutdownTimeout)
        return;
    stack.shutdownTimeout = needed;
    stack.deadlineGrows = false;
    Node timeout = Node::scalar(formatDuration(needed), root.place);
    timeout.key = "shutdown_timeout";
    root.children.prepend(timeout);
}

Loaded readTreeAndStack(const QByteArray &bytes, const QString &path, const Variables &environment, Node &root,
                        const PortChooser &chooser = {}) {
    Findings findings(path);
    std::optional<Stack> stack;
    try {
        Tree tree = readAnyFormat(decodeText(bytes, 0, findings), environment, findings);
        // A translation with errors has gaps, which would only be reported a second time.
        if (!tree.translated || !findings.hasErrors())
            stack = readStack(tree.root, path, environment, findings, chooser);
        if (findings.hasErrors())
            stack.reset();
        else if (stack && tree.translated)
            allowEveryTimeout(*stack, tree.root);
        root = std::move(tree.root);
    } catch (const LoadAbandoned &) {
        stack.reset();
    }
    return {std::move(stack), findings.errors(), findings.warnings()};
}

Loaded unreadable(const QString &path, const QString &problem) {
    return {.errors = {{path, 0, "cannot read the stack: " + problem}}};
}

} // namespace

Variables inheritedVariables() {
    const QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    Variables variables;
    for (const QString &name : environment.keys())
        variables.insert(name, environment.value(name));
    return variables;
}

Loaded loadStack(const QString &path, const Variables &environment, const PortChooser &chooser) {
    Node root;
    QString problem;
    const auto bytes = readBytes(path, problem);
    return bytes ? readTreeAndStack(*bytes, path, environment, root, chooser) : unreadable(path, problem);
}

Loaded parseStack(const QByteArray &bytes, const QString &path, const Variables &environment) {
    Node root;
    return readTreeAndStack(bytes, path, environment, root);
}

Imported importStack(const QString &path, const Variables &environment) {
    QString problem;
    const auto bytes = readBytes(path, problem);
    return bytes ? importStack(*bytes, path, environment) : Imported{unreadable(path, problem)};
}

Imported importStack(const QByteArray &bytes, const QString &path, const Variables &environment) {
    Node root;
    Imported imported{readTreeAndStack(bytes, path, environment, root)};
    if (imported.loaded.stack)
        imported.yaml = writeYaml(root);
    return imported;
}

std::optional<QString> findStackFile(const QString &folder) {
    QDir at(QDir(folder).absolutePath());
    do {
        for (const char *name : {"lastcall.yaml", "lastcall.yml"})
            if (QFileInfo(at.filePath(name)).isFile())
                return at.filePath(name);
        // A Procfile in another folder would not find its .foreman again.
        if (const auto named = procfileNamedIn(at.path()))
            return folderOf(*named) == at.path() && QFileInfo(*named).fileName().contains(u"Procfile")
                       ? *named
                       : at.filePath(".foreman");
        if (QFileInfo(at.filePath("Procfile")).isFile())
            return at.filePath("Procfile");
    } while (!at.isRoot() && at.cdUp());
    return std::nullopt;
}

} // namespace lastcall::config
