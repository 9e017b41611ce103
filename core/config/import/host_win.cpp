#include "core/config/import/host.h"

namespace lastcall::config::host {

QStringList userNames() {
    return {qEnvironmentVariable("USERNAME")};
}

bool canChangeUser() {
    return false;
}

std::optional<Account> findAccount(const QString & /*user*/) {
    return std::nullopt;
}

bool shellIsCmd() {
    return true;
}

} // namespace lastcall::config::host
