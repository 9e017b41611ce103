#pragma once

namespace lastcall::ui {

enum class Appearance { System, Light, Dark };

} // namespace lastcall::ui
