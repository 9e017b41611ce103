#pragma once

#include "core/config/node.h"
#include "core/config/text_file.h"

namespace lastcall::config {

/// The one document of a YAML file, with aliases and merge keys resolved. Bad syntax abandons the load.
Node readYaml(const TextFile &source, Findings &findings);

/// For whoever reads one file again and again, as the engine does for each `status`. Parsing is most of a load.
class YamlMemory {
public:
    /// As readYaml(), but the same text as last time is not parsed again, unless it drew an error or a warning.
    Node read(const TextFile &source, Findings &findings);

private:
    std::optional<TextFile> m_source;
    Node m_root;
    qint64 m_cost = 0;
};

} // namespace lastcall::config
