#pragma once

#include "core/os/file.h"
#include "core/ports/local_port.h"

#include <variant>

namespace lastcall::ports {

/// A service of one of the user's stacks.
struct Owner {
    QString service;
    QString stack;
    QString file;
};

/// Tells the user's other services that a port is spoken for, from before its service listens. So of two that start at
/// the same moment exactly one gets it. It is a locked file, and ends with this object or with the process.
class Claim {
public:
    /// Gives whoever has the claim, if that is someone else. Where no file can be locked, it claims nothing.
    static std::variant<Claim, Owner> take(const LocalPort &port, const Owner &owner);
    static std::optional<Owner> ownerOf(const LocalPort &port);

    Claim() = default;
    Claim(Claim &&) = default;
    Claim &operator=(Claim &&) = default;
    ~Claim();

private:
    os::File m_file;
};

} // namespace lastcall::ports
