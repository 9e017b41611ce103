#pragma once

class QMenu;

namespace lastcall::ui {

class Preferences;

/// For a user in whose language there is a translation: who made it, and the choice of English in its place.
void addLanguageEntries(QMenu &menu, Preferences &preferences);

} // namespace lastcall::ui
