#pragma once

#include "ui/model/health.h"

#include <QIcon>

namespace lastcall::ui {

/// The tray's picture: a bell with a badge, which can be made out on light and dark panels alike.
QIcon bellIcon(Health health);

} // namespace lastcall::ui
