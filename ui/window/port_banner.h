#pragma once

#include "ui/model/open_stack.h"
#include "ui/style/panels.h"

namespace lastcall::ui {

/// Says who has the port that a service has failed for, and offers what helps. It offers to stop the holder only if
/// that is a service of Lastcall's.
class PortBanner : public Banner {
    Q_OBJECT

public:
    explicit PortBanner(OpenStack &stack);

    void refresh();

private:
    OpenStack &m_stack;
    Button *m_stopHolder;
    Button *m_move;
    Button *m_retry;
    QString m_service;
    control::PortConflict m_conflict;
};

} // namespace lastcall::ui
