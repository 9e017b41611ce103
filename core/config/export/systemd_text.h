#pragma once

#include <QStringList>

/// Users' text, made safe for each place in a unit file.
namespace lastcall::config::systemd {

/// Part of a unit's name. Different texts give different parts.
QString namePart(const QString &text);
/// For a key that takes the rest of its line, such as Description. Control characters become spaces.
QString plainValue(const QString &text);
/// One word of Environment.
QString word(const QString &text);
/// The value of ExecStart and its like.
QString commandLine(const QStringList &arguments);

} // namespace lastcall::config::systemd
