// Which files make up the stack of a folder.

#include "core/config/import/procfile.h"
#include "core/config/load.h"

#include <QDir>
#include <QFileInfo>

namespace lastcall::config {
namespace {

std::optional<QString> firstFileIn(const QDir &folder, std::initializer_list<const char *> names) {
    for (const char *name : names)
        if (QFileInfo(folder.filePath(name)).isFile())
            return folder.filePath(name);
    return std::nullopt;
}

std::optional<QString> ownFileIn(const QDir &folder) {
    return firstFileIn(folder, {"lastcall.yaml", "lastcall.yml"});
}

std::optional<QString> procfileIn(const QDir &folder) {
    const auto named = procfileNamedIn(folder.path());
    if (!named)
        return firstFileIn(folder, {"Procfile"});
    // A Procfile in another folder would not find its .foreman again.
    return folderOf(*named) == folder.path() && QFileInfo(*named).fileName().contains(u"Procfile")
               ? *named
               : folder.filePath(".foreman");
}

std::optional<QString> otherToolsFileIn(const QDir &folder) {
    return firstFileIn(folder, {"process-compose.yaml", "process-compose.yml", "supervisord.conf", "supervisord.ini"});
}

bool isNamedForOtherTool(const QString &name) {
    if (name.endsWith(u".yaml") || name.endsWith(u".yml"))
        return name.startsWith(u"process-compose");
    return name.contains(u"procfile") || name.endsWith(u".foreman") || name.endsWith(u".conf") ||
           name.endsWith(u".ini");
}

} // namespace

std::optional<QString> findStackFile(const QString &folder) {
    const QDir start(QDir(folder).absolutePath());
    QDir at = start;
    do {
        if (auto own = ownFileIn(at))
            return own;
        if (auto procfile = procfileIn(at))
            return procfile;
    } while (!at.isRoot() && at.cdUp());
    // Neither tool looks in the folders above, where a supervisord.conf may well be the machine's own.
    return otherToolsFileIn(start);
}

std::optional<QString> stackFileIn(const QString &folder) {
    const QDir at(QDir(folder).absolutePath());
    for (const auto look : {ownFileIn, procfileIn, otherToolsFileIn})
        if (auto file = look(at))
            return file;
    return std::nullopt;
}

QString localFileFor(const QString &stackFile) {
    const QFileInfo info(stackFile);
    const QString name = info.fileName();
    const bool foreign = isNamedForOtherTool(name.toLower());
    if (foreign && ownFileIn(info.dir()))
        return {};
    const QString suffix = info.suffix().toLower();
    const bool isYaml = suffix == u"yaml" || suffix == u"yml";
    const QString stem = foreign ? "lastcall" : isYaml ? info.completeBaseName() : name;
    if (stem.endsWith(u".local", Qt::CaseInsensitive))
        return {};
    const QString path = stackFile.chopped(name.size()) + stem + ".local.";
    const bool brief = !foreign && suffix == u"yml";
    const QString usual = path + (brief ? "yml" : "yaml");
    const QString other = path + (brief ? "yaml" : "yml");
    return !QFileInfo::exists(usual) && QFileInfo::exists(other) ? other : usual;
}

} // namespace lastcall::config
