#pragma once

#include "core/projects/proposal.h"

namespace lastcall::projects {

/// The lastcall.yaml for the chosen services, with their order and their comments.
QString stackText(const Proposal &proposal);

/// Writes that text, unless something is at `file` already. Gives the cause of a failure.
std::optional<QString> writeStack(const Proposal &proposal, const QString &file);

} // namespace lastcall::projects
