#include "app/cli/call.h"

#include "core/config/load.h"
#include "core/engine/running_stacks.h"
#include "ui/terminal/stream.h"

#include <QDir>
#include <QJsonDocument>

namespace lastcall::cli {

using terminal::Stream;

namespace {

/// The system gives no path for a folder that has been deleted, but the shell remembers it.
QString currentFolder() {
    const QString current = QDir::currentPath();
    return current.isEmpty() ? qEnvironmentVariable("PWD") : current;
}

} // namespace

QString Call::stackFile() const {
    const QString given = options.value("file");
    if (searchFolder().isEmpty() && !given.isEmpty())
        return QDir::currentPath().isEmpty() ? QDir(currentFolder()).filePath(given) : given;
    const QDir folder(searchFolder());
    // A folder that was named is not searched upwards.
    const auto search = given.isEmpty() ? config::findStackFile : config::stackFileIn;
    if (const auto found = folder.exists() ? search(folder.path()) : std::nullopt)
        return *found;
    const QString inherited = given.isEmpty() ? qEnvironmentVariable("LASTCALL_FILE") : QString();
    return inherited.isEmpty() ? folder.filePath("lastcall.yaml") : inherited;
}

QString Call::searchFolder() const {
    const QString given = options.value("file");
    if (given.isEmpty())
        return currentFolder();
    return QFileInfo(given).isDir() ? QDir(given).absolutePath() : QString();
}

void print(const QString &text) {
    terminal::writeAll(Stream::Out, text.toUtf8());
}

void printJson(const QJsonObject &json) {
    terminal::writeAll(Stream::Out, QJsonDocument(json).toJson());
}

void warn(const QString &message) {
    terminal::writeAll(Stream::Error, "lastcall: " + message.toUtf8() + '\n');
}

int fail(int status, const QString &message) {
    warn(message);
    return status;
}

void explain(const config::Loaded &loaded) {
    QString text;
    for (const config::Diagnostic &error : loaded.errors)
        text += error.text() + '\n';
    for (const QString &line : config::warningLines(loaded.warnings))
        text += line + '\n';
    terminal::writeAll(Stream::Error, text.toUtf8());
}

config::Loaded loadAndExplain(const QString &file, ports::LedgerUse use) {
    config::Loaded loaded = config::loadStack(file, config::inheritedVariables(), engine::portChooser(file, use));
    explain(loaded);
    if (const QFileInfo missing(file);
        !missing.exists() && missing.fileName() == "lastcall.yaml" && missing.dir().exists())
        warn("`lastcall init` proposes one from what is in the folder");
    return loaded;
}

std::optional<config::Stack> loadOrExplain(const QString &file, ports::LedgerUse use) {
    return loadAndExplain(file, use).stack;
}

} // namespace lastcall::cli
