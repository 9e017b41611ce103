#pragma once

#include "ui/style/appearance.h"

#include <QPalette>

namespace lastcall::ui {

/// What a colour means. Each has a shade that reads well on a light palette and one for a dark palette.
enum class Tone { Normal, Muted, Accent, Good, Busy, Bad, Closing };

bool isDark(const QPalette &palette);
QColor toneColor(Tone tone, const QPalette &palette);
/// `amount` of the way from one colour to the other.
QColor blend(const QColor &from, const QColor &to, float amount);
/// A faint wash of a tone, for the ground behind its text.
QColor toneWash(Tone tone, const QPalette &palette);
QColor lineColor(const QPalette &palette);
/// The same hue for the same name, as for the prefix of a log line.
QColor nameColor(const QString &name, const QPalette &palette);

/// Gives the whole application a light or a dark look, or the system's back.
void applyAppearance(Appearance appearance);

} // namespace lastcall::ui
