#include "core/store/stack_paths_posix.h"

#include "core/os/file.h"

#include <QDir>
#include <QFile>
#include <QFileInfo>

#include <sys/stat.h>
#include <sys/un.h>
#include <unistd.h>

#include <cerrno>

namespace lastcall::store {
namespace {

bool makeFolders(const QString &path) {
    const QByteArray native = QFile::encodeName(path);
    if (::mkdir(native.constData(), S_IRWXU) == 0 || errno == EEXIST)
        return true;
    const QString parent = QFileInfo(path).path();
    return errno == ENOENT && parent != path && makeFolders(parent) &&
           (::mkdir(native.constData(), S_IRWXU) == 0 || errno == EEXIST);
}

} // namespace

QString userFolderIn(const QString &shared) {
    return shared + "/lastcall-" + QString::number(::geteuid());
}

QString runtimeRoot() {
    // After `su` the variable may still name another user's folder.
    const QByteArray given = qgetenv("XDG_RUNTIME_DIR");
    struct stat status {};
    if (given.startsWith('/') && ::stat(given.constData(), &status) == 0 && status.st_uid == ::geteuid())
        return QDir::cleanPath(QFile::decodeName(given)) + "/lastcall";
    return defaultRuntimeRoot();
}

std::optional<QString> makePrivateFolder(const QString &path) {
    const QByteArray native = QFile::encodeName(path);
    struct stat status {};
    if (!makeFolders(path) || ::lstat(native.constData(), &status) != 0)
        return "cannot create " + path + ": " + QString::fromStdString(os::lastError());
    if (!S_ISDIR(status.st_mode))
        return path + " is a file or a link where a private folder should be; remove it";
    if (status.st_uid != ::geteuid())
        return path + " belongs to another user (" + QString::number(status.st_uid) + "); have it removed";
    if ((status.st_mode & (S_IWGRP | S_IWOTH)) != 0)
        return path + " can be written by other users (mode " + QString::number(status.st_mode & 0777, 8) +
               "); remove it, or check its content and run chmod 700 on it";
    if ((status.st_mode & (S_IRWXG | S_IRWXO)) != 0 && ::chmod(native.constData(), status.st_mode & S_IRWXU) != 0)
        return "cannot make " + path + " private: " + QString::fromStdString(os::lastError());
    return std::nullopt;
}

std::optional<QString> prepareSocket(const QString &address) {
    auto problem = makePrivateFolder(QFileInfo(address).path());
    if (!problem)
        os::removeFile(address.toStdString());
    return problem;
}

bool socketNeedsAccessOption() {
    return false;
}

int socketBacklog(int wanted) {
    return wanted;
}

QString pathKey(const QString &path) {
    return path;
}

QString folderId(const QString &folder) {
    struct stat status {};
    const std::string path = QFile::encodeName(folder).toStdString();
    if (::stat(path.c_str(), &status) != 0 || !S_ISDIR(status.st_mode))
        return {};
    // The number of a deleted folder is soon given to a new one, which has another time of birth. QFileInfo would load
    // the time zone to tell that.
    return QString::number(status.st_dev) + ':' + QString::number(status.st_ino) + ':' +
           QString::number(os::birthTimeOf(path));
}

QString socketAddress(const QString &folder, const QString &name) {
    QString path = folder + '/' + name;
    if (QFile::encodeName(path).size() < static_cast<qsizetype>(sizeof sockaddr_un{}.sun_path) - 8)
        return path;
    return userFolderIn("/tmp") + '/' + digest(folder) + '-' + name;
}

} // namespace lastcall::store
