#pragma once

#include <QObject>

#include <memory>

namespace lastcall::terminal {

/// Makes Ctrl+Z move this process into the background, where it would otherwise suspend it. A suspended engine could
/// not restart a service, answer a client or hear of a logout.
///
/// A shell gives the prompt back only when its job stops. So the process does stop, and a child that it has started
/// for the purpose resumes it as soon as the shell has taken the terminal. There may be one of these at a time. On
/// Windows, which has no job control, it does nothing.
class JobControl : public QObject {
    Q_OBJECT

public:
    JobControl();
    ~JobControl() override;

signals:
    /// The shell gets the terminal when the receivers have returned.
    void leavingForeground();
    void returnedToForeground();

private:
    class Platform;
    std::unique_ptr<Platform> m_platform;
};

} // namespace lastcall::terminal
