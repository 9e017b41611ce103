#include "core/config/import/host.h"

#include <grp.h>
#include <pwd.h>
#include <unistd.h>

#include <algorithm>
#include <vector>

namespace lastcall::config::host {
namespace {

/// A template, because macOS lists groups as int, and Linux as gid_t.
template <typename Id>
QList<qint64> groupsOf(const passwd &account, int (*listGroups)(const char *, Id, Id *, int *)) {
    std::vector<Id> groups(1024);
    int count = static_cast<int>(groups.size());
    listGroups(account.pw_name, static_cast<Id>(account.pw_gid), groups.data(), &count);
    const auto most = std::min<long>({count, std::ssize(groups), ::sysconf(_SC_NGROUPS_MAX)});
    return {groups.begin(), groups.begin() + most};
}

} // namespace

QStringList userNames() {
    QStringList names{QString::number(geteuid())};
    std::vector<char> buffer(16384);
    passwd entry{};
    passwd *found = nullptr;
    if (getpwuid_r(geteuid(), &entry, buffer.data(), buffer.size(), &found) == 0 && found)
        names.append(QString::fromLocal8Bit(found->pw_name));
    return names;
}

bool canChangeUser() {
    return geteuid() == 0;
}

std::optional<Account> findAccount(const QString &user) {
    std::vector<char> buffer(16384);
    passwd entry{};
    passwd *found = nullptr;
    bool isNumber = false;
    if (const uid_t number = user.toUInt(&isNumber); isNumber)
        getpwuid_r(number, &entry, buffer.data(), buffer.size(), &found);
    else
        getpwnam_r(user.toLocal8Bit().constData(), &entry, buffer.data(), buffer.size(), &found);
    if (!found)
        return std::nullopt;
    return Account{entry.pw_uid, entry.pw_gid, groupsOf(entry, ::getgrouplist)};
}

bool shellIsCmd() {
    return false;
}

} // namespace lastcall::config::host
