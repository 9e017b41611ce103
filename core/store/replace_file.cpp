#include "core/store/replace_file.h"

#include "core/os/file.h"

namespace lastcall::store {

std::optional<QString> replaceFile(const QString &path, const QByteArray &content) {
    const std::string target = path.toStdString();
    const std::string draft = target + ".new";
    os::File file(draft, os::File::Mode::Truncate);
    if (file && file.write({content.constData(), static_cast<std::size_t>(content.size())})) {
        file = {};
        if (os::renameFile(draft, target))
            return std::nullopt;
    }
    const QString cause = QString::fromStdString(os::lastError());
    file = {};
    os::removeFile(draft);
    return "cannot write " + path + ": " + cause;
}

} // namespace lastcall::store
