#pragma once

#include "core/control/stack_client.h"

namespace lastcall::ui {

class StackFile;

/// What a reload would change in a running stack. The engine works that out, and is asked to whenever the file has
/// been read again. An engine of version 0.1 cannot, so there the file is compared with what it said when this app
/// connected or last reloaded the stack.
class PendingChanges : public QObject {
    Q_OBJECT

public:
    PendingChanges(control::StackClient &client, StackFile &file);

    /// Empty unless the stack runs.
    config::StackChanges changes() const;
    /// The engine has just read the file, and runs what it says.
    void noteApplied();

private:
    void fileWasRead();

    control::StackClient &m_client;
    StackFile &m_file;
    std::optional<config::Stack> m_applied; ///< Only with an engine of version 0.1.
};

} // namespace lastcall::ui
