#pragma once

#include "ui/rows/row_model.h"

/// What assistive technology sees of a RowView: a list with an item for each row, which holds the row's buttons and
/// link. Qt's own interface knows only cells, and so nothing that could be pressed.
namespace lastcall::ui {

class RowView;

/// Call it before a RowView is first asked about.
void exposeRowViews();

// These do nothing unless assistive technology is listening.
void announceFocus(RowView &view);
void announceChanges(RowView &view, const QList<Row> &before);

} // namespace lastcall::ui
