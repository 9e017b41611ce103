#include "core/config/load.h"

#include "core/config/stack_reader.h"
#include "core/config/yaml_reader.h"

#include <QDir>
#include <QFileInfo>
#include <QProcessEnvironment>

namespace lastcall::config {

Variables inheritedVariables() {
    const QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    Variables variables;
    for (const QString &name : environment.keys())
        variables.insert(name, environment.value(name));
    return variables;
}

Loaded loadStack(const QString &path, const Variables &environment) {
    QString problem;
    if (const auto bytes = readBytes(path, problem))
        return parseStack(*bytes, path, environment);
    return {.errors = {{path, 0, "cannot read the stack: " + problem}}};
}

Loaded parseStack(const QByteArray &bytes, const QString &path, const Variables &environment) {
    Findings findings(path);
    std::optional<Stack> stack;
    try {
        const Node root = readYaml(decodeText(bytes, 0, findings), findings);
        stack = readStack(root, path, environment, findings);
    } catch (const LoadAbandoned &) {
        stack.reset();
    }
    return {findings.hasErrors() ? std::nullopt : std::move(stack), findings.errors(), findings.warnings()};
}

std::optional<QString> findStackFile(const QString &folder) {
    QDir at(QDir(folder).absolutePath());
    do {
        for (const char *name : {"lastcall.yaml", "lastcall.yml", "Procfile"})
            if (QFileInfo(at.filePath(name)).isFile())
                return at.filePath(name);
    } while (!at.isRoot() && at.cdUp());
    return std::nullopt;
}

} // namespace lastcall::config
