#include "ui/platform/menu_markup.h"

namespace lastcall::ui {

// On a label's way to the panel, Qt turns its first `&` into `_`. So a label that needs it gets a spare `&`, which
// becomes the `_` that the panel removes.
QString literalLabel(QString text, MenuMarkup markup) {
    switch (markup) {
    case MenuMarkup::Qt:
        text.replace('&', "&&");
        break;
    case MenuMarkup::DBusMenu:
        text.replace('_', "__");
        if (const qsizetype ampersand = text.indexOf('&'); ampersand >= 0)
            text.insert(ampersand, '&');
        break;
    case MenuMarkup::GnomeShell:
        if (text.contains('_') || text.contains('&'))
            text.prepend('&');
        break;
    }
    return text;
}

} // namespace lastcall::ui
