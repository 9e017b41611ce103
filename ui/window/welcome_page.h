#pragma once

#include <QWidget>

namespace lastcall::ui {

/// What the window shows while there is no stack.
class WelcomePage : public QWidget {
    Q_OBJECT

public:
    /// Each action becomes a tile, with its status tip as the explanation. `footer` goes below them.
    WelcomePage(const QList<QAction *> &choices, QWidget *footer);
};

} // namespace lastcall::ui
