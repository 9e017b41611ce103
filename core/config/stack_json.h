#pragma once

#include "core/config/stack.h"

#include <QJsonObject>

namespace lastcall::config {

/// What `lastcall check --json` prints. It leaves out the file's path, and has services and hooks by name.
QJsonObject checkJson(const Stack &stack);

/// For the journal: everything, the order of services and hooks included, so that it reads back equal. It is written
/// at every start, so values that are the default are left out. Anything else gives nothing when read.
QJsonObject storedJson(const Stack &stack);
QJsonObject storedJson(const Hook &hook);
std::optional<Stack> storedStack(const QJsonObject &json);
std::optional<Hook> storedHook(const QJsonObject &json);

} // namespace lastcall::config
