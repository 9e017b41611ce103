#include "core/store/stack_paths.h"

#include "core/store/replace_file.h"

#include <QCryptographicHash>
#include <QDir>
#include <QFile>
#include <QFileInfo>

namespace lastcall::store {
namespace {

constexpr auto announcementSuffix = ".stack";
/// Readers take all that follows this for the path, so nothing can be added to an announcement.
constexpr QByteArrayView announcementHeader = "lastcall-stack 1\n";

/// Resolves the links in as much of the path as exists.
QString resolvedFolder(const QString &folder) {
    const QFileInfo info(folder);
    if (QString resolved = info.canonicalFilePath(); !resolved.isEmpty())
        return resolved;
    return info.path() == folder ? folder : QDir(resolvedFolder(info.path())).filePath(info.fileName());
}

QString resolvedFile(const QString &file) {
    const QFileInfo given(file);
    return QDir(resolvedFolder(given.absolutePath())).filePath(given.fileName());
}

/// The part of a stack's id that lets a person tell which project it is.
QString readablePart(const QString &folderName) {
    QString part;
    for (const QChar letter : folderName.toLower())
        if (letter.unicode() < 128 && letter.isLetterOrNumber() && part.size() < 12)
            part += letter;
    return part.isEmpty() ? "stack" : part;
}

} // namespace

QString digest(const QString &text) {
    return QString::fromLatin1(QCryptographicHash::hash(text.toUtf8(), QCryptographicHash::Sha256).toHex().left(12));
}

bool isWithin(const QString &path, const QString &folder) {
    return pathKey(path + '/').startsWith(pathKey(folder.endsWith('/') ? folder : folder + '/'));
}

StackPaths::StackPaths(const QString &stackFile) : StackPaths(recorded(resolvedFile(stackFile))) {}

StackPaths StackPaths::recorded(const QString &file) {
    StackPaths paths;
    paths.m_file = file;
    paths.m_id = readablePart(QFileInfo(file).dir().dirName()) + '-' + digest(pathKey(file));
    paths.m_runtimeFolder = runtimeRoot() + '/' + paths.m_id;
    paths.m_stateFolder = stateRoot() + "/stacks/" + paths.m_id;
    return paths;
}

QString StackPaths::announcement() const {
    return m_runtimeFolder + announcementSuffix;
}

std::optional<QString> announce(const StackPaths &paths) {
    return replaceFile(paths.announcement(), announcementHeader.toByteArray() + paths.file().toUtf8());
}

QStringList announcedStacks() {
    QStringList files;
    for (const QFileInfo &entry : QDir(runtimeRoot()).entryInfoList(QDir::Files, QDir::Name)) {
        QFile file(entry.filePath());
        if (!entry.fileName().endsWith(announcementSuffix) || !file.open(QIODevice::ReadOnly))
            continue;
        if (const QByteArray content = file.readAll(); content.startsWith(announcementHeader))
            files.append(QString::fromUtf8(content.mid(announcementHeader.size())));
    }
    return files;
}

} // namespace lastcall::store
