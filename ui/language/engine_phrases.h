#pragma once

#include <QString>

namespace lastcall::ui {

/// Translates what the engine has put into English already: a step's action or detail, a note of a report, the
/// detail of a protection, a refusal, or an error in a stack file. Reports are stored that way, and an older engine
/// sends nothing else. A clause that is not in phrase_book.h comes back as it is.
QString translatedPhrase(const QString &english);

/// The same for a planned step's action, which may also be a command of the user's.
QString translatedAction(const QString &action);

} // namespace lastcall::ui
