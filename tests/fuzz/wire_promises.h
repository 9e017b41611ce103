#pragma once

#include "tests/fuzz/verdict.h"

#include <QByteArrayList>

namespace lastcall::fuzz {

/// A line for the control socket is refused with a reason, or is a request that reads back equal once it is written.
Verdict checkRequest(const QByteArray &line);
QByteArrayList sampleRequests();

/// A stream from a keeper gives the same messages however it is cut up, and they read back equal once written.
Verdict checkKeeperStream(const QByteArray &bytes);
QByteArrayList sampleKeeperStreams();

} // namespace lastcall::fuzz
