#include "app/cli/command_line.h"
#include "ui/terminal/stream.h"

#include <QCoreApplication>

int main(int argc, char **argv) {
    lastcall::terminal::prepareStreams();
    // Qt's own event loop is much quicker than GLib's with many descriptors. The variable is unset again so that
    // the services do not inherit it.
    const bool chosen = qEnvironmentVariableIsSet("QT_NO_GLIB");
    if (!chosen)
        qputenv("QT_NO_GLIB", "1");
    const QCoreApplication application(argc, argv);
    if (!chosen)
        qunsetenv("QT_NO_GLIB");
    QCoreApplication::setApplicationVersion(LASTCALL_VERSION);
    return lastcall::cli::runCommandLine(QCoreApplication::arguments());
}
