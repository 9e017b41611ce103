#pragma once

#include "ui/emulator/screen_grid.h"

#include <QUrl>

#include <optional>

namespace lastcall::ui {

/// The cells from `start` to before `end`, in reading order.
struct ScreenRange {
    ScreenPoint start;
    ScreenPoint end;

    bool isEmpty() const { return start >= end; }
    bool contains(ScreenPoint point) const { return point >= start && point < end; }
    bool operator==(const ScreenRange &) const = default;
};

struct ScreenLink {
    ScreenRange range;
    QUrl url;
};

/// The scrollback and the screen, down to the last line that has text.
ScreenRange writtenRange(const ScreenGrid &grid);
/// Lines that only wrapped are joined, and the others lose their trailing spaces.
QString textIn(const ScreenGrid &grid, const ScreenRange &range);
/// A path or an address counts as one word. Between words, the range is the one cell.
ScreenRange wordAt(const ScreenGrid &grid, ScreenPoint point);
/// The line, with those that it wraps from and into.
ScreenRange paragraphAt(const ScreenGrid &grid, ScreenPoint point);
/// The http or https address that is written at this point. Other schemes can run programs, and are never links.
std::optional<ScreenLink> linkAt(const ScreenGrid &grid, ScreenPoint point);

} // namespace lastcall::ui
