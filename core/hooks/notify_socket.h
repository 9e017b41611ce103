#pragma once

#include <functional>
#include <string>

namespace lastcall::hooks {

/// A function that sends one sd_notify datagram to whatever NOTIFY_SOCKET names at this moment: a Unix socket, or
/// on Windows a mailslot. It is empty if there is none, and a datagram that cannot be delivered is dropped.
std::function<void(const std::string &)> supervisorChannel();

} // namespace lastcall::hooks
