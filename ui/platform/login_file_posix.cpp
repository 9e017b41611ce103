#include "ui/platform/login_file_posix.h"

#include <QCoreApplication>
#include <QDir>
#include <QSaveFile>

namespace lastcall::ui {

std::optional<QString> placeLoginFile(const QString &path, const QString &contents, bool wanted) {
    if (!wanted) {
        if (QFile file(path); file.exists() && !file.remove())
            return QCoreApplication::translate("Desktop", "Cannot remove %1: %2").arg(path, file.errorString());
        return {};
    }
    QDir().mkpath(QFileInfo(path).path());
    if (QSaveFile file(path); !file.open(QIODevice::WriteOnly) || file.write(contents.toUtf8()) < 0 || !file.commit())
        return QCoreApplication::translate("Desktop", "Cannot write %1: %2").arg(path, file.errorString());
    return {};
}

} // namespace lastcall::ui
