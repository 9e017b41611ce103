#pragma once

#include "core/control/stack_client.h"
#include "ui/terminal/prompt_notices.h"

#include <QElapsedTimer>
#include <QTimer>

namespace lastcall::cli {

/// While it exists, it tells the user, on standard error, what a verb that waits for services is being held up by.
class WaitNotices {
public:
    explicit WaitNotices(const control::StackClient &client);

private:
    void look(const control::Snapshot &snapshot);

    QTimer m_timer;
    QElapsedTimer m_waited;
    terminal::PromptNotices m_prompts;
    bool m_toldOfWait = false;
};

} // namespace lastcall::cli
