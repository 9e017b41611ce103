#pragma once

#include "tests/fuzz/verdict.h"

#include <QByteArrayList>

namespace lastcall::fuzz {

/// Whatever a service writes to its terminal, viewers get only drawing and the log only text and colours, however the
/// output is cut up. A viewer that comes late sees the same screen as one that was there.
Verdict checkTerminalOutput(const QByteArray &bytes);
QByteArrayList sampleTerminalOutput();

} // namespace lastcall::fuzz
