#pragma once

/// What assistive technology sees of a ScreenView: the lines in view as text, with the cursor as its caret.
namespace lastcall::ui {

class ScreenView;

/// Call it before a ScreenView is first asked about.
void exposeScreenViews();

/// Tells what has changed since the last call. It does nothing unless assistive technology is listening.
void announceScreen(ScreenView &view);

} // namespace lastcall::ui
