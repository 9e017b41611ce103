#pragma once

#include "core/hooks/process_state.h"

/// What the system offers to the copies of the library in one process, which share no symbol. See ProcessState.
namespace lastcall::hooks {

/// The first state that any copy has offered, which may be this one.
ProcessState *agreeWithOtherCopies(ProcessState *offered);

/// Keeps the plugin or shared library that holds this copy from being unloaded, since threads and handlers that
/// nobody waits for run its code.
void keepThisCopyLoaded();

/// A slot holds one pointer for each thread, null at first. Unlike a thread_local, every copy can reach it.
std::uintptr_t newThreadSlot();
void freeThreadSlot(std::uintptr_t slot);
void *threadSlotValue(std::uintptr_t slot);
void setThreadSlotValue(std::uintptr_t slot, void *value);

} // namespace lastcall::hooks
