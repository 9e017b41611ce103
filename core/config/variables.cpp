#include "core/config/variables.h"

#include "core/config/env_file.h"

#include <QFileInfo>

namespace lastcall::config {
namespace {

struct EnvFileOptions {
    bool required = true;
    bool overrides = true; ///< Else it gives only the variables that have no value yet.
    EnvFormat format = EnvFormat::Compose;
    QSet<QString> comingLater;
};

EnvFile addEnvFile(const Fields &fields, const QString &path, Place namedAt, const EnvFileOptions &options,
                   Variables &variables) {
    const bool skipped = !options.required && !QFileInfo(path).isFile();
    const auto source = skipped ? std::nullopt : readText(path, namedAt, fields.findings());
    if (!source)
        return {path, {}};
    const Variables found = readEnvFile(*source, fields.scope(), fields.findings(), options.format);
    for (auto entry = found.begin(); entry != found.end(); ++entry)
        if (options.overrides || !(fields.scope().find(entry.key()) || options.comingLater.contains(entry.key())))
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

QList<EnvFile> readEnvFiles(const Fields &fields, const QString &folder, Variables &variables,
                            const QSet<QString> &comingLater) {
    QList<EnvFile> files;
    for (const Node &item : fields.items("env_file")) {
        const Node entry = item.spelledOut("path");
        const Fields section(entry, keys::envFile, fields.scope(), fields.findings());
        EnvFileOptions options{.comingLater = comingLater};
        section.read("required", options.required);
        section.read("override", options.overrides);
        section.read("format", options.format, words::envFormat);
        const Node *written = item.isMap() ? section.find("path") : &item;
        if (!written)
            fields.findings().error(item.place, "'env_file' has no path; write path: .env, or the like");
        else if (const auto path = fields.path(*written, folder))
            files.append(addEnvFile(fields, *path, item.place, options, variables));
    }
    return files;
}

QList<EnvFile> readStackEnvFiles(const Fields &fields, const QString &folder, Variables &variables) {
    // A folder of that name is a Python environment.
    if (const QString beside = resolvedPath(folder, ".env"); !fields.find("env_file") && QFileInfo(beside).isFile())
        return {addEnvFile(fields, beside, {}, {}, variables)};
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
