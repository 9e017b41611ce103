#pragma once

#include <QStringList>

class QWidget;

namespace lastcall::test {

/// Looks over all that a window or a dialog shows now, and presses Tab until the focus has been round. Gives a line for
/// each control that has no name for a screen reader, that the keyboard does not reach, or that is cut off when the
/// window is as small as a full-HD screen makes it at 200 %.
QStringList accessFaults(QWidget &window);

} // namespace lastcall::test
