#include "core/session/wait_readers_linux.h"

#include "core/session/bus_names_linux.h"
#include "core/session/session_waits_linux.h"

#include <unistd.h>

namespace lastcall::session {

void readLogindWait(Bus &systemBus, WaitHandler handler) {
    systemBus.readProperty(logindService, logindPath, logindInterface, "InhibitDelayMaxUSec",
                           [handler = std::move(handler)](const QVariant &value) { handler(durationFrom(value)); });
}

void readUserManagerWait(Bus &systemBus, WaitHandler handler) {
    systemBus.readProperty(systemdService, unitPath(QString("user@%1.service").arg(::getuid())), serviceInterface,
                           "TimeoutStopUSec",
                           [handler = std::move(handler)](const QVariant &value) { handler(durationFrom(value)); });
}

// The session manager tells neither its wait nor its version, but it is released together with the shell.
void readGnomeWait(Bus &sessionBus, WaitHandler handler) {
    sessionBus.askIfRunning(gnomeService, [&sessionBus, handler = std::move(handler)](bool running) {
        if (!running) {
            handler(std::nullopt);
            return;
        }
        sessionBus.readProperty("org.gnome.Shell", "/org/gnome/Shell", "org.gnome.Shell", "ShellVersion",
                                [handler](const QVariant &version) { handler(gnomeWaitFor(version.toString())); });
    });
}

} // namespace lastcall::session
