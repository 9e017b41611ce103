#pragma once

#include "ui/style/appearance.h"

#include <QPalette>

namespace lastcall::ui {

/// What a colour means. Each has a shade that reads well on a light palette and one for a dark palette.
/// Neutral has one for both, for the tray's menu: the desktop draws that, and may be dark though the palette is light.
enum class Tone { Normal, Muted, Neutral, Accent, Good, Busy, Bad, Closing };

bool isDark(const QPalette &palette);
QColor toneColor(Tone tone, const QPalette &palette);
/// A blend of two colours: the first if `amount` is 0, and the second if it is 1.
QColor blend(const QColor &from, const QColor &to, float amount);
/// A pale version of a tone, as the background for text in that tone.
QColor toneWash(Tone tone, const QPalette &palette);
QColor lineColor(const QPalette &palette);
/// A colour that is always the same for a name, such as a service's name before its log lines.
QColor nameColor(const QString &name, const QPalette &palette);

/// Gives the whole application a light or a dark palette, or returns it to the system's.
void applyAppearance(Appearance appearance);

} // namespace lastcall::ui
