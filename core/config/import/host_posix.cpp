#include "core/config/import/host.h"

#include <pwd.h>
#include <unistd.h>

#include <vector>

namespace lastcall::config::host {

QStringList userNames() {
    QStringList names{QString::number(geteuid())};
    std::vector<char> buffer(16384);
    passwd entry{};
    passwd *found = nullptr;
    if (getpwuid_r(geteuid(), &entry, buffer.data(), buffer.size(), &found) == 0 && found)
        names.append(QString::fromLocal8Bit(found->pw_name));
    return names;
}

bool shellIsCmd() {
    return false;
}

} // namespace lastcall::config::host
