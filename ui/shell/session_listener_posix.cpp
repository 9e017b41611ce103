#include "ui/shell/session_listener.h"

namespace lastcall::ui {

// Qt's Quit event says it all here, and the app hears that by itself.
void listenToSession(TrayApp & /*app*/) {}

} // namespace lastcall::ui
