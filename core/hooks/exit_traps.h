#pragma once

#include "core/hooks/shutdown.h"

namespace lastcall::hooks {

/// Makes std::exit and std::terminate triggers for as long as it lives. There is one at a time.
class ExitTraps {
public:
    explicit ExitTraps(std::shared_ptr<Shutdown> shutdown);
    ~ExitTraps();
    ExitTraps(const ExitTraps &) = delete;
    ExitTraps &operator=(const ExitTraps &) = delete;
};

/// What std::exit leads to. It returns only on the thread whose exit is to go on.
void joinStandardExit(Shutdown &shutdown);
/// What std::terminate leads to. `error` may be null.
[[noreturn]] void exitOnException(Shutdown &shutdown, const std::exception_ptr &error);

} // namespace lastcall::hooks
