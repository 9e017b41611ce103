#include "app/cli/call.h"

#include "core/config/load.h"
#include "ui/terminal/stream.h"

#include <QDir>
#include <QJsonDocument>

namespace lastcall::cli {

using terminal::Stream;

QString Call::stackFile() const {
    const QString given = options.value("file");
    if (!given.isEmpty() && !QFileInfo(given).isDir())
        return given;
    const QDir folder(given.isEmpty() ? QDir::currentPath() : given);
    const auto found = config::findStackFile(folder.absolutePath());
    // A folder that was named is not searched upwards.
    if (found && (given.isEmpty() || QFileInfo(*found).dir() == folder))
        return *found;
    const QString inherited = given.isEmpty() ? qEnvironmentVariable("LASTCALL_FILE") : QString();
    return inherited.isEmpty() ? folder.filePath("lastcall.yaml") : inherited;
}

void print(const QString &text) {
    terminal::writeAll(Stream::Out, text.toUtf8());
}

void printJson(const QJsonObject &json) {
    terminal::writeAll(Stream::Out, QJsonDocument(json).toJson());
}

int fail(int status, const QString &message) {
    terminal::writeAll(Stream::Error, "lastcall: " + message.toUtf8() + '\n');
    return status;
}

std::optional<config::Stack> loadOrExplain(const QString &file) {
    config::Loaded loaded = config::loadStack(file, config::inheritedVariables());
    QString text;
    for (const config::Diagnostic &error : std::as_const(loaded.errors))
        text += error.text() + '\n';
    for (const config::Diagnostic &warning : std::as_const(loaded.warnings))
        text += config::Diagnostic{warning.file, warning.line, "warning: " + warning.message}.text() + '\n';
    terminal::writeAll(Stream::Error, text.toUtf8());
    return std::move(loaded.stack);
}

} // namespace lastcall::cli
