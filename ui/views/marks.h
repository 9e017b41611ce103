#pragma once

#include "core/control/status.h"
#include "ui/model/health.h"
#include "ui/style/glyphs.h"

/// The mark that stands for each state, the same in the window and in the tray's menu.
namespace lastcall::ui {

Mark markOf(Health health);
Mark markOf(const control::ServiceStatus &service);
Mark markOf(const store::StepReport &step);
Mark markOf(const store::Report &report);

} // namespace lastcall::ui
