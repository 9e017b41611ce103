#pragma once

#include "core/os/file.h"

#include <string>

/// What the recording worker needs of the platform.
namespace lastcall::worker {

void catchStopRequests();
/// Waits for up to that long, or for ever if it is negative. Returns how many stop requests have come so far.
int waitForStopRequest(int milliseconds);
/// Such as "TERM".
std::string firstStopRequest();

/// Where appending is not atomic, as under Wine, keeps other workers from the file until it is closed.
void takeTurnAt(const os::File &events);

/// Sends one sd_notify datagram.
void notify(const std::string &text);

/// Starts this program again with these arguments, out of reach of a signal to the group, with no output and with
/// an empty environment.
void startDetached(const std::string &program, const std::string &name, const std::string &events,
                   const std::string &option);

/// Starts other processes without end, each of which does the same and leaves.
void forkWithoutEnd();

} // namespace lastcall::worker
