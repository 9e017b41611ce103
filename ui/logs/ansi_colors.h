#pragma once

#include <QColor>

namespace lastcall::ui {

/// How to draw a colour of a store::TextStyle on a dark or a light background. With `keepReadable` it is made lighter
/// or darker where text in it would be hard to read.
QColor ansiColor(int color, bool darkGround, bool keepReadable);

} // namespace lastcall::ui
