#include "core/config/variables.h"

#include "core/config/env_file.h"
#include "core/config/load_limits.h"

#include <QFileInfo>

namespace lastcall::config {
namespace {

EnvFile addEnvFile(const Fields &fields, const QString &path, Place namedAt, Variables &variables) {
    const auto source = readText(path, namedAt, fields.findings());
    if (!source)
        return {path, {}};
    const Variables found = readEnvFile(*source, fields.scope(), fields.findings());
    fields.findings().spend(found.size() * limits::valueCost, namedAt);
    for (auto entry = found.begin(); entry != found.end(); ++entry)
        variables.insert(spellingIn(variables, entry.key()), entry.value());
    return {path, found};
}

void addVariable(const Fields &fields, const Node &entry, Variables &variables) {
    if (entry.key.isEmpty() || entry.key.contains(u'=')) {
        fields.findings().error(entry.place, "the name of a variable cannot be empty or hold '='; write NAME: value");
        return;
    }
    if (entry.text.contains(u'$'))
        warnOfBareVariable(entry.key, QString(entry.text).remove("$$"), entry.place, fields.findings());
    variables.insert(spellingIn(variables, entry.key), fields.text(entry).value_or(QString()));
}

} // namespace

QList<EnvFile> readEnvFiles(const Fields &fields, const QString &folder, Variables &variables) {
    QList<EnvFile> files;
    for (const Node &item : fields.items("env_file"))
        if (const auto path = fields.path(item, folder))
            files.append(addEnvFile(fields, *path, item.place, variables));
    return files;
}

QList<EnvFile> readStackEnvFiles(const Fields &fields, const QString &folder, Variables &variables) {
    // A folder of that name is a Python environment.
    if (const QString beside = resolvedPath(folder, ".env"); !fields.find("env_file") && QFileInfo(beside).isFile())
        return {addEnvFile(fields, beside, {}, variables)};
    return readEnvFiles(fields, folder, variables);
}

void readEnv(const Fields &fields, Variables &variables) {
    for (const Node &item : fields.items("env")) {
        if (item.isMap()) {
            for (const Node &entry : item.children)
                addVariable(fields, entry, variables);
        } else if (const auto entry = assignment(item)) {
            addVariable(fields, *entry, variables);
        } else {
            fields.findings().error(item.place, "cannot read this entry of 'env'; write NAME: value");
        }
    }
}

std::optional<Node> assignment(const Node &item) {
    const qsizetype equals = item.text.indexOf(u'=');
    if (equals <= 0)
        return std::nullopt;
    Node entry = Node::scalar(item.text.mid(equals + 1), item.place);
    entry.key = item.text.left(equals);
    return entry;
}

void warnOfBareVariable(const QString &name, const QString &value, Place place, Findings &findings) {
    if (value.contains(u'$' + name))
        findings.warn(place, QString("$%1 stays as it is here; write ${%1} to expand it").arg(name));
}

} // namespace lastcall::config
