#pragma once

#include "ui/model/workspace.h"
#include "ui/platform/tray_host.h"

namespace lastcall::ui {

class MainWindow;
class TrayIcon;
class TrayMenu;

/// The desktop app as a whole: the stacks, the tray icon where there is a tray, the window, and quitting.
class TrayApp : public QObject {
    Q_OBJECT

public:
    /// `shell` is as for ShellEnvironment. Unless `quiet`, the window opens. It also does if no tray turns up.
    TrayApp(const QString &shell, bool quiet, const QString &activationToken = {});
    ~TrayApp() override;

    Workspace &workspace() { return m_workspace; }
    /// Made when it is first needed.
    MainWindow &window();
    /// Opens these stacks and starts them.
    void run(const QStringList &files);

    /// Shuts down the stacks that this app started, with progress on screen, and leads to finished(). It is the one
    /// way to quit, for the menu, a signal or another program. A later call can force the shutdown or shorten it.
    void quit(const control::StackClient::DownOptions &options = {.trigger = "quit"});
    /// The session is ending for certain, and waits for `allowed`. Shuts every stack down, and returns when that is
    /// over, since the process may be killed from then on. Events are handled meanwhile.
    void endSession(std::chrono::milliseconds allowed);
    /// Does what the entries of a tray's menu ask for.
    void serve(const TrayMenu &menu);

signals:
    /// The program should exit. `clean` says that every step of every shutdown was done.
    void finished(bool clean);

protected:
    bool eventFilter(QObject *watched, QEvent *event) override;

private:
    void trayChanged();
    void leave(const control::StackClient::DownOptions &options, bool everyStack);

    Workspace m_workspace;
    TrayHost m_host;
    QTimer m_trayPatience;
    std::unique_ptr<TrayIcon> m_icon;
    std::unique_ptr<MainWindow> m_window;
};

} // namespace lastcall::ui
