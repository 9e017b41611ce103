#pragma once

namespace lastcall::ui {

class TrayApp;

/// Where the desktop has a way of its own to end a program, leads it to the app's endSession() or quit(), for as long
/// as the app lives. Call it once the app is made.
void listenToSession(TrayApp &app);

} // namespace lastcall::ui
