#include "core/store/stack_paths.h"

#include "core/os/file.h"
#include "core/os/user_win.h"

#include <QDir>
#include <QFileInfo>

#include <algorithm>

namespace lastcall::store {

QString stateRoot() {
    const QString given = QDir::fromNativeSeparators(qEnvironmentVariable("LOCALAPPDATA"));
    return QDir::cleanPath(QDir::isAbsolutePath(given) ? given : QDir::homePath() + "/AppData/Local") + "/Lastcall";
}

QString runtimeRoot() {
    return stateRoot() + "/run";
}

std::optional<QString> makePrivateFolder(const QString &path) {
    QDir().mkpath(QFileInfo(path).path());
    if (!CreateDirectoryW(path.toStdWString().c_str(), os::privateToUser()) && GetLastError() != ERROR_ALREADY_EXISTS) {
        const QString cause = QString::fromStdString(os::lastError());
        return "cannot create " + path + ": " + cause;
    }
    if (!QFileInfo(path).isDir())
        return path + " is a file where a private folder should be; remove it";
    return std::nullopt;
}

std::optional<QString> prepareSocket(const QString & /*address*/) {
    return std::nullopt;
}

bool socketNeedsAccessOption() {
    return true;
}

int socketBacklog(int wanted) {
    // Qt makes a pipe in advance for each client that may wait. A client that finds them all taken tries again.
    return std::min(wanted, 32);
}

QString socketAddress(const QString &folder, const QString &name) {
    return R"(\\.\pipe\lastcall-)" + digest(pathKey(folder)) + '-' + name;
}

QString folderId(const QString & /*folder*/) {
    return {};
}

QString pathKey(const QString &path) {
    return path.toCaseFolded();
}

} // namespace lastcall::store
