#pragma once

#include "ui/model/open_stack.h"
#include "ui/style/glyphs.h"

namespace lastcall::ui {

/// How a state is shown: by shape as well as by colour.
struct Mark {
    Glyph glyph = Glyph::None;
    Tone tone = Tone::Normal;

    bool operator==(const Mark &) const = default;
};

Mark markOf(Health health);
Mark markOf(const control::ServiceStatus &service);
Mark markOf(const store::StepReport &step);
Mark markOf(const store::Report &report);

/// A bell with a badge, which reads on light and dark panels alike.
QIcon trayIcon(Health health);
QIcon applicationIcon();

} // namespace lastcall::ui
