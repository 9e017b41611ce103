#pragma once

#include <QString>

namespace lastcall::ui {

/// Translates what the engine has put into English already: a step's action or detail, a note of a report, or the
/// detail of a protection. Reports are stored that way, and an older engine sends nothing else. A text that is none
/// of the known phrases comes back as it is.
QString translatedPhrase(const QString &english);

/// The same for a planned step's action, which may also be a command of the user's.
QString translatedAction(const QString &action);

} // namespace lastcall::ui
