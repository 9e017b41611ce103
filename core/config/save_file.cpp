#include "core/config/save_file.h"

#include <QDeadlineTimer>

#include <chrono>
#include <thread>

namespace lastcall::config {

void outwaitReaders(const std::function<QFile::FileError()> &attempt) {
    constexpr std::chrono::seconds patience{2};
    constexpr std::chrono::milliseconds pause{20};
    if (attempt() != QFile::RenameError)
        return;
    const QDeadlineTimer deadline(patience);
    for (bool again = true; again;) {
        std::this_thread::sleep_for(pause);
        // Asked before the attempt, so that one more is made however long this process was kept waiting.
        const bool inTime = !deadline.hasExpired();
        again = attempt() == QFile::RenameError && inTime;
    }
}

std::optional<QString> saveFile(const QString &path, const std::function<bool(QSaveFile &)> &write) {
    std::optional<QString> cause;
    outwaitReaders([&] {
        QSaveFile file(path);
        const bool saved = file.open(QIODevice::WriteOnly) && write(file) && file.commit();
        cause = saved ? std::nullopt : std::optional(file.errorString());
        return file.error();
    });
    return cause;
}

std::optional<QString> savePrivateFile(const QString &path, const QByteArray &content) {
    return saveFile(path, [&](QSaveFile &file) {
        return file.setPermissions(QFile::ReadOwner | QFile::WriteOwner) && file.write(content) >= 0;
    });
}

} // namespace lastcall::config
