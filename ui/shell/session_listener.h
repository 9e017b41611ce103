#pragma once

namespace lastcall::ui {

class TrayApp;

/// On Windows, listens for the end of the session and for requests to close, and calls the app's endSession() or
/// quit(). It listens for as long as the app lives. Elsewhere it does nothing.
void listenToSession(TrayApp &app);

} // namespace lastcall::ui
