#include "core/config/export/systemd_units.h"

#include "core/config/save_file.h"

#include <QDir>
#include <QSet>

namespace lastcall::config::systemd {
namespace {

bool beginsWithLine(const QString &path, const QString &line) {
    const QByteArray wanted = line.toUtf8() + '\n';
    QFile file(path);
    return QFileInfo(path).isFile() && file.open(QIODevice::ReadOnly) && file.read(wanted.size()) == wanted;
}

} // namespace

std::optional<QString> writeUnits(const Units &units, const QString &folder) {
    const QDir directory(folder);
    if (!QDir().mkpath(directory.absolutePath()))
        return "cannot create the folder " + folder;
    QSet<QString> names;
    for (const UnitFile &unit : units.files) {
        const QFileInfo existing(directory.filePath(unit.name));
        if (existing.isSymLink() || (existing.exists() && !beginsWithLine(existing.filePath(), units.marker)))
            return existing.filePath() + " exists, and was not written for this stack; remove it, or give the stack "
                                         "another name";
        names.insert(unit.name);
    }
    for (const UnitFile &unit : units.files) {
        const QString path = directory.filePath(unit.name);
        // Variables may be secrets.
        if (const auto cause = savePrivateFile(path, unit.text.toUtf8()))
            return "cannot write " + path + ": " + *cause;
    }
    for (const QString &name :
         directory.entryList({"lastcall-*.service", "lastcall-*.target", "lastcall-*.timer"}, QDir::Files)) {
        QFile stale(directory.filePath(name));
        if (!names.contains(name) && beginsWithLine(stale.fileName(), units.marker) && !stale.remove())
            return "cannot remove " + stale.fileName() + ": " + stale.errorString();
    }
    return std::nullopt;
}

} // namespace lastcall::config::systemd
