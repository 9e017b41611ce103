#pragma once

#include "core/config/findings.h"

namespace lastcall::config {

/// Warns of what a web page or a word processor puts into a command, and a shell does not take as it looks.
void warnOfPastedText(QStringView command, Place place, Findings &findings);

} // namespace lastcall::config
