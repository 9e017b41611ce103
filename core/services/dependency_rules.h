#pragma once

#include "core/services/service_graph.h"

namespace lastcall::services {

/// Whether a service lets one that depends on it start.
enum class Verdict { Go, Wait, Never };
Verdict verdictOn(const ServiceGraph::Node &dependency, config::Dependency::Condition condition);

/// Whether the two would run as the same process, so that a reload need not restart it.
bool sameProcess(const config::Service &one, const config::Service &other);

} // namespace lastcall::services
