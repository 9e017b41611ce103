#include "core/config/load.h"

#include "core/config/import/process_compose.h"
#include "core/config/import/procfile.h"
#include "core/config/import/supervisord.h"
#include "core/config/stack_reader.h"
#include "core/config/stop_time.h"
#include "core/config/values.h"
#include "core/config/yaml_reader.h"
#include "core/config/yaml_writer.h"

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

Tree readAnyFormat(const TextFile &source, const Variables &environment, Findings &findings, YamlMemory *memory) {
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
    const Node root = memory ? memory->read(source, findings) : readYaml(source, findings);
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

/// The local file of a load. Without `bytes`, it is read from the disk if it is there.
struct LocalSource {
    QString path;
    std::optional<QByteArray> bytes;
};

/// A null if there is nothing to merge.
Node readLocal(const LocalSource &local, bool translated, Findings &findings) {
    if (local.path.isEmpty() || (!local.bytes && !QFileInfo::exists(local.path)))
        return {};
    const Place place{findings.addFile(local.path, {}), 0};
    QString problem;
    const auto bytes = local.bytes ? local.bytes : readBytes(local.path, problem);
    if (!bytes)
        findings.abandon(place, "cannot read the local file: " + problem);
    Node root = readYaml(decodeText(*bytes, place.file, findings), findings);
    const Node *processes = root.find("processes");
    if (!translated || !processes)
        return root;
    findings.warn(processes->place, "this file is not merged over the stack, because a local file has the keys of "
                                    "lastcall.yaml; write 'services'");
    return {};
}

Loaded readTreeAndStack(const QByteArray &bytes, const QString &path, const LocalSource &localSource,
                        const Variables &environment, Node &root, const PortChooser &chooser = {},
                        YamlMemory *memory = nullptr) {
    Findings findings(path);
    std::optional<Stack> stack;
    Node local;
    try {
        Tree tree = readAnyFormat(decodeText(bytes, 0, findings), environment, findings, memory);
        // A translation with errors has gaps, which would only be reported a second time.
        if (!tree.translated || !findings.hasErrors()) {
            local = readLocal(localSource, tree.translated, findings);
            Removals removals;
            tree.root = withLocalChanges(tree.root, local, removals, findings);
            stack = readStack(tree.root, path, environment, findings, chooser, removals);
        }
        if (findings.hasErrors())
            stack.reset();
        else if (stack && tree.translated && !local.find("shutdown_timeout"))
            allowEveryTimeout(*stack, tree.root);
        root = std::move(tree.root);
    } catch (const LoadAbandoned &) {
        stack.reset();
    }
    return {std::move(stack), findings.errors(), findings.warnings(), local.isNull() ? QString() : localSource.path};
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

Loaded loadStack(const QString &path, const Variables &environment, const PortChooser &chooser, YamlMemory *memory) {
    Node root;
    QString problem;
    const auto bytes = readBytes(path, problem);
    return bytes ? readTreeAndStack(*bytes, path, {localFileFor(path)}, environment, root, chooser, memory)
                 : unreadable(path, problem);
}

Loaded parseStack(const QByteArray &bytes, const QString &path, const Variables &environment) {
    Node root;
    return readTreeAndStack(bytes, path, {localFileFor(path)}, environment, root);
}

Loaded parseStack(const QByteArray &bytes, const QByteArray &localBytes, const QString &path,
                  const Variables &environment) {
    Node root;
    return readTreeAndStack(bytes, path, {localFileFor(path), localBytes}, environment, root);
}

Imported importStack(const QString &path, const Variables &environment) {
    QString problem;
    const auto bytes = readBytes(path, problem);
    return bytes ? importStack(*bytes, path, environment) : Imported{unreadable(path, problem)};
}

Imported importStack(const QByteArray &bytes, const QString &path, const Variables &environment) {
    Node root;
    Imported imported{readTreeAndStack(bytes, path, {}, environment, root)};
    if (imported.loaded.stack)
        imported.yaml = writeYaml(root);
    return imported;
}

} // namespace lastcall::config
