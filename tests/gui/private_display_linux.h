#pragma once

#include "tests/support/scratch_stack.h"

#include <QRect>

namespace lastcall::test {

/// A scratch stack with an X server and a window manager of its own, for the real `lastcall-tray`.
class PrivateDisplay : public ScratchStack {
public:
    explicit PrivateDisplay(const QString &yaml);
    ~PrivateDisplay();

    QProcess &server() { return m_server; }
    QProcess &startPanel();
    QProcess &startApp(const QStringList &arguments = {});

    QString xdotool(const QStringList &arguments);
    void click(QPoint where, Qt::MouseButton button);

    /// Where these are on the screen; null while they are not.
    QRect mainWindow(const QProcess &app);
    QRect icon(const QProcess &app);
    QRect menu(const QProcess &app);
    [[nodiscard]] bool showsWindow(const QProcess &app, bool shown = true);
    /// As the window manager's close button does.
    [[nodiscard]] bool closeWindow(const QProcess &app);

    /// Whether the workers db and web were stopped, and in order.
    bool stoppedInOrder() const;

private:
    QRect windowOf(const QProcess &app, int leastWidth, int mostWidth);

    QProcess m_server;
    int m_launches = 0;
};

/// Two workers, of which web stops first, and only once there is a file named "go".
QString heldPair();

} // namespace lastcall::test
