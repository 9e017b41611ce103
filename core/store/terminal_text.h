#pragma once

#include <QByteArray>

namespace lastcall::store {

enum class Colours { Drop, Keep };

/// A line of output without what would move the cursor or change a terminal's state. Tabs stay. Of a line that a
/// carriage return starts again, as progress bars do, the last version is left.
QByteArray withoutControls(QByteArrayView line, Colours colours);

} // namespace lastcall::store
