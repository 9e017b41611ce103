#pragma once

#include "core/keeper/messages.h"

#include <functional>

namespace lastcall::keeper {

using OutputHandler = std::function<void(std::string_view bytes)>;

enum class ErrorOutput { Merged, Dropped };

/// Runs a short command that is no part of the keeper's tree, and blocks until its main process has ended or its
/// `stopTimeoutMs` has passed. Whatever remains of it then is killed.
Exit runSideCommand(const Launch &launch, const OutputHandler &onOutput, ErrorOutput errors = ErrorOutput::Merged);

} // namespace lastcall::keeper
