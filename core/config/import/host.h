#pragma once

#include <QStringList>

#include <optional>

namespace lastcall::config::host {

/// The name of the user whom this process runs as, and that user's number where there is one.
QStringList userNames();

/// Whether this process may run a command as another user, as only root may.
bool canChangeUser();

struct Account {
    qint64 userId = 0;
    qint64 groupId = 0;
    QList<qint64> groups; ///< All that it is a member of.
};

/// By its name or its number.
std::optional<Account> findAccount(const QString &user);

/// Whether a shell string runs under cmd.exe rather than a POSIX shell.
bool shellIsCmd();

} // namespace lastcall::config::host
