#pragma once

#include <QString>

#include <optional>

class QLocalServer;

namespace lastcall::control {

/// Listens at an address that only this user can reach. Says why, if it cannot.
std::optional<QString> listenPrivately(QLocalServer &server, const QString &address);

} // namespace lastcall::control
