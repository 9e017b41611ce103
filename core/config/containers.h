#pragma once

#include "core/config/stack.h"

namespace lastcall::config {

/// A program that has a container run by someone else, outside its own tree.
struct ContainerClient {
    QString program;        ///< "docker", or "docker compose".
    bool composes = false;  ///< It is `compose up`, and not `run`.
    bool takesOver = false; ///< It goes on with, or replaces, a container of its own that is running already.
};

/// Finds `run` or `compose up` of docker, podman or nerdctl in a command. It cannot see into a script.
std::optional<ContainerClient> containerClientIn(const Command &command);

} // namespace lastcall::config
