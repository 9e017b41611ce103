#include "tests/gui/private_display_linux.h"

#include "tests/support/suite.h"

#include <QRegularExpression>

namespace lastcall::test {

PrivateDisplay::PrivateDisplay(const QString &yaml) : ScratchStack(yaml) {
    m_server.start("Xvfb", {"-displayfd", "1", "-screen", "0", "1600x1000x24", "-nolisten", "tcp", "-noreset"});
    if (!eventually([this] { return m_server.canReadLine(); }))
        qFatal("Xvfb did not start: %s", m_server.readAllStandardError().constData());
    environment().insert("DISPLAY", ':' + QString::fromLatin1(m_server.readLine().trimmed()));
    environment().insert("QT_QPA_PLATFORM", "xcb");
    environment().insert("SHELL", "/bin/sh");
    for (const char *name : {"XDG_CURRENT_DESKTOP", "QT_SCALE_FACTOR", "LASTCALL_ENGINE"})
        environment().remove(name);
    // The first key from xdotool changes the server's keymap, upon which a window manager drops its shortcuts for a
    // moment.
    xdotool({"key", "shift"});
    spawn("openbox", {"--sm-disable", "--startup", "touch " + path("managed")}, "openbox.out");
    if (!eventually([this] { return QFile::exists(path("managed")); }))
        qFatal("openbox did not start: %s", read("openbox.out").constData());
}

PrivateDisplay::~PrivateDisplay() {
    m_server.terminate();
    m_server.waitForFinished();
}

QProcess &PrivateDisplay::startPanel() {
    return spawn("trayer", {"--edge", "top", "--align", "right", "--widthtype", "pixel", "--width", "100"},
                 "panel.out");
}

QProcess &PrivateDisplay::startApp(const QStringList &arguments) {
    return spawn(productProgram("lastcall-tray"), arguments, QString("app%1.out").arg(++m_launches));
}

QString PrivateDisplay::xdotool(const QStringList &arguments) {
    QProcess process;
    process.setProcessEnvironment(environment());
    process.start("xdotool", arguments);
    exitStatusOf(process);
    return QString::fromUtf8(process.readAllStandardOutput());
}

void PrivateDisplay::click(QPoint where, Qt::MouseButton button) {
    // A menu ignores a click until the pointer has moved about in it.
    for (int offset = 8; offset >= 0; --offset)
        xdotool({"mousemove", QString::number(where.x() - offset), QString::number(where.y())});
    xdotool({"click", button == Qt::LeftButton ? "1" : "3"});
}

QRect PrivateDisplay::windowOf(const QProcess &app, int leastWidth, int mostWidth) {
    static const QRegularExpression geometry(R"(X=(-?\d+)\nY=(-?\d+)\nWIDTH=(\d+)\nHEIGHT=(\d+))");
    const QString listing = xdotool({"search", "--all", "--onlyvisible", "--pid", QString::number(app.processId()),
                                     "--name", "", "getwindowgeometry", "--shell", "%@"});
    for (const QRegularExpressionMatch &match : geometry.globalMatch(listing))
        if (const int width = match.captured(3).toInt(); width >= leastWidth && width <= mostWidth)
            return {match.captured(1).toInt(), match.captured(2).toInt(), width, match.captured(4).toInt()};
    return {};
}

QRect PrivateDisplay::mainWindow(const QProcess &app) {
    return windowOf(app, 600, 1600);
}

QRect PrivateDisplay::icon(const QProcess &app) {
    return windowOf(app, 10, 64);
}

QRect PrivateDisplay::menu(const QProcess &app) {
    const QRect found = windowOf(app, 65, 599);
    return found.height() > 150 ? found : QRect();
}

bool PrivateDisplay::showsWindow(const QProcess &app, bool shown) {
    return eventually([&] { return mainWindow(app).isValid() == shown; });
}

bool PrivateDisplay::closeWindow(const QProcess &app) {
    const bool focused = showsWindow(app) && eventually([&] {
                             return xdotool({"getactivewindow", "getwindowpid"}).trimmed().toInt() == app.processId();
                         });
    xdotool({"key", "alt+F4"});
    return focused;
}

bool PrivateDisplay::stoppedInOrder() const {
    return sees("db done") &&
           events({"signal", "done"}) == QStringList{"web signal", "web done", "db signal", "db done"};
}

QString heldPair() {
    return "name: shop\nshutdown_timeout: 10m\nservices:\n  db: <db>\n"
           "  web: {command: <web hold=go>, depends_on: [db], stop: {timeout: 5m}}\n";
}

} // namespace lastcall::test
