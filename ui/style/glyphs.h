#pragma once

#include "ui/style/colors.h"

#include <QIcon>

namespace lastcall::ui {

/// The app's small pictures. They are drawn, so they are sharp at any scale and take any colour.
enum class Glyph {
    None,
    // States.
    Ring,
    Dot,
    Half,
    Clock,
    Tick,
    Alert,
    Cross,
    Prompt,
    // Things and actions.
    Play,
    Square,
    Restart,
    Bolt,
    Skip,
    Link,
    Plus,
    Pencil,
    Bin,
    Folder,
    File,
    Lines,
    Hook,
    Copy,
    Paste,
    Save,
    Enlarge,
    Down,
    Up,
    ToEnd,
    Search,
    Close,
    More,
    Sliders,
    Power,
    Info,
};

/// How a state is shown: by shape as well as by colour.
struct Mark {
    Glyph glyph = Glyph::None;
    Tone tone = Tone::Normal;

    bool operator==(const Mark &) const = default;
};

void paintGlyph(QPainter &painter, const QRectF &box, Glyph glyph, const QColor &color);

/// An icon that takes its colour from the application's palette each time that it is drawn.
QIcon glyphIcon(Glyph glyph, Tone tone = Tone::Normal);
QIcon applicationIcon();

} // namespace lastcall::ui
