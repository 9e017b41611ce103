#pragma once

#include "ui/model/open_stack.h"

#include <QWidget>

namespace lastcall::ui {

/// A view of a stack that is kept up to date while it is on screen, and does no work otherwise.
class LivePage : public QWidget {
    Q_OBJECT

public:
    explicit LivePage(OpenStack &stack);

    OpenStack &stack() const { return m_stack; }

protected:
    virtual void refresh() = 0;
    /// Called when the page is hidden. It should stop the page's timers.
    virtual void rest() {}
    void refreshIfShown();

    void showEvent(QShowEvent *event) override;
    void hideEvent(QHideEvent *event) override;

private:
    OpenStack &m_stack;
    bool m_shown = false;
};

} // namespace lastcall::ui
