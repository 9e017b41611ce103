#pragma once

#include "core/config/text_file.h"

#include <string>

namespace lastcall::config {

/// Abandons the load on what yaml-cpp would misread, choke on, or refuse without naming the cause.
void refuseYamlPitfalls(const TextFile &source, Findings &findings);

[[noreturn]] void refuseNesting(Place place, Findings &findings);

/// One of yaml-cpp's messages as its likely cause and cure.
QString yamlAdvice(const std::string &message);

} // namespace lastcall::config
