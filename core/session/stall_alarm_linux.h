#pragma once

#include "core/session/bus_linux.h"

#include <QThread>

namespace lastcall::session {

/// Ends this process if systemd asks it to stop its scope and the event loop does not get to that within seconds.
///
/// systemd would wait for the stuck engine and then kill the whole stack at once. When the engine dies instead, another
/// takes over while there is still time to stop the stack in order. A thread of its own hears the request.
class StallAlarm : public QObject {
    Q_OBJECT

public:
    /// Make it on the thread that is to be watched, once the bus has been joined.
    explicit StallAlarm(Bus &sessionBus);
    ~StallAlarm() override;

private slots:
    void arm();

private:
    QObject m_watched; ///< Stays on the watched thread.
    QThread m_thread;
};

} // namespace lastcall::session
