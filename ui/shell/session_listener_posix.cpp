#include "ui/shell/session_listener.h"

namespace lastcall::ui {

// Here the desktop's requests arrive as Qt's Quit event, which TrayApp handles.
void listenToSession(TrayApp & /*app*/) {}

} // namespace lastcall::ui
