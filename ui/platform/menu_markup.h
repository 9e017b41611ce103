#pragma once

#include <QString>

namespace lastcall::ui {

/// How a menu finds the keyboard shortcut in a label, which decides what must be escaped.
enum class MenuMarkup {
    Qt,         ///< `&` marks the shortcut, and `&&` is an ampersand.
    DBusMenu,   ///< The panel draws the menu, as on Plasma and Xfce. `_` marks the shortcut, and `__` is an underscore.
    GnomeShell, ///< GNOME's AppIndicator extension removes one underscore from a label, and shows all the others.
};

/// The text to give a QAction so that the user reads exactly `text`.
QString literalLabel(QString text, MenuMarkup markup);

} // namespace lastcall::ui
