#include "core/session/systemd_scope_linux.h"

#include "core/session/descendants_linux.h"

#include <QDBusArgument>
#include <QDBusMetaType>
#include <QRandomGenerator>

#include <algorithm>

#include <unistd.h>

namespace lastcall::session {
namespace {

constexpr auto systemdPath = "/org/freedesktop/systemd1";
constexpr auto systemdInterface = "org.freedesktop.systemd1.Manager";
constexpr auto scopeInterface = "org.freedesktop.systemd1.Scope";
constexpr auto serviceInterface = "org.freedesktop.systemd1.Service";
constexpr std::chrono::seconds scopeSlack{5};
// What user@.service gives the whole user manager.
constexpr std::chrono::milliseconds userManagerLimit = std::chrono::seconds(120);
constexpr int gatherRounds = 8;

using UnitProperty = std::pair<QString, QDBusVariant>;
using AuxiliaryUnit = std::pair<QString, QList<UnitProperty>>;

uint ownPid() {
    return static_cast<uint>(::getpid());
}

/// Only letters, digits and dashes, so that unitPath() has little to escape.
QString scopePrefix(const QString &application) {
    QString slug = application.toLower().left(64);
    for (QChar &character : slug) {
        if (character.unicode() > 127 || !character.isLetterOrNumber())
            character = ' ';
    }
    QStringList words = slug.split(' ', Qt::SkipEmptyParts);
    if (words.value(0) != "lastcall")
        words.prepend("lastcall");
    return words.join('-') + '-';
}

QString unitPath(QString unit) {
    return QString(systemdPath) + "/unit/" + unit.replace('-', "_2d").replace('.', "_2e");
}

/// Reads the reply to GetUnitProcesses: a control group, a pid and a command line for each.
QList<uint> listedPids(const QDBusMessage &reply) {
    QList<uint> pids;
    if (reply.signature() != "a(sus)")
        return pids;
    const auto list = reply.arguments().value(0).value<QDBusArgument>();
    list.beginArray();
    while (!list.atEnd()) {
        QString text;
        uint pid = 0;
        list.beginStructure();
        list >> text >> pid >> text;
        list.endStructure();
        pids << pid;
    }
    list.endArray();
    return pids;
}

} // namespace

SystemdScope::SystemdScope(Bus &sessionBus, QString application, std::chrono::milliseconds wanted)
    : Safeguard(sessionBus, {"systemd-scope", "org.freedesktop.systemd1", "A systemd user manager"}),
      m_application(std::move(application)), m_stopTimeout(wanted + scopeSlack), m_prefix(scopePrefix(m_application)) {}

void SystemdScope::arm() {
    // A manager that executes itself anew comes back with our scope and its controller.
    if (m_entered) {
        concludeSheltered();
        return;
    }
    call(systemdPath, systemdInterface, "GetUnitByPID", {ownPid()}, [this](const QDBusMessage &reply) {
        if (!isRefusal(reply)) {
            const QString path = reply.arguments().value(0).value<QDBusObjectPath>().path();
            readProperty(path, "org.freedesktop.systemd1.Unit", "Id",
                         [this, path](const QVariant &unit) { inspectUnit(path, unit.toString()); });
        } else if (qgetenv("SYSTEMD_EXEC_PID").toUInt() == ownPid()) {
            conclude(false, "This is the main process of a system service, whose KillMode decides who is signalled.");
        } else {
            create();
        }
    });
}

void SystemdScope::inspectUnit(const QString &path, const QString &unit) {
    if (unit.endsWith(".service"))
        inspectService(path, unit);
    else if (unit.startsWith(m_prefix))
        inspectKindredScope(path, unit);
    else
        create();
}

// A main process stays where it is: its service would lose sight of the children, and misjudge its own end.
void SystemdScope::inspectService(const QString &path, const QString &unit) {
    readProperty(path, serviceInterface, "MainPID", [this, path, unit](const QVariant &pid) {
        if (pid.toUInt() != ownPid()) {
            create();
            return;
        }
        readProperty(path, serviceInterface, "KillMode", [this, unit](const QVariant &mode) {
            if (mode == "mixed" || mode == "process")
                conclude(true, QString("Stopping %1 signals only its main process, which is this one.").arg(unit));
            else
                conclude(false,
                         QString("Stopping %1 signals all its processes at once. Give it KillMode=mixed.").arg(unit));
        });
    });
}

// If the controller lives, we are merely one of the programs that it runs, and its processes are not ours to take.
void SystemdScope::inspectKindredScope(const QString &path, const QString &unit) {
    readProperty(path, scopeInterface, "Controller", [this, unit](const QVariant &controller) {
        bus().callDaemon("NameHasOwner", {controller.toString()}, [this, unit](const QDBusMessage &reply) {
            if (isRefusal(reply) || !reply.arguments().value(0).toBool())
                m_orphanedUnit = unit;
            create();
        });
    });
}

void SystemdScope::create() {
    qDBusRegisterMetaType<UnitProperty>();
    qDBusRegisterMetaType<QList<UnitProperty>>();
    qDBusRegisterMetaType<AuxiliaryUnit>();
    qDBusRegisterMetaType<QList<AuxiliaryUnit>>();

    if (m_unit.isEmpty())
        m_unit = QString("%1%2.scope").arg(m_prefix, QString::number(QRandomGenerator::system()->generate64(), 16));
    m_formerGroups = controlGroupsOf(ownPid());
    listen(systemdInterface, "JobRemoved", QString("arg2='%1'").arg(m_unit));
    listen(scopeInterface, "RequestStop", QString("path='%1'").arg(unitPath(m_unit)));

    const auto timeout = static_cast<qulonglong>(std::chrono::microseconds(m_stopTimeout).count());
    const QList<UnitProperty> properties{
        {"Description", QDBusVariant(m_application)},
        {"PIDs", QDBusVariant(QVariant::fromValue(QList<uint>{ownPid()}))},
        {"Controller", QDBusVariant(bus().uniqueName())},
        {"TimeoutStopUSec", QDBusVariant(timeout)},
        {"PartOf", QDBusVariant(QStringList{"graphical-session.target"})},
        // Units stop in reverse, so the desktop and the bus that carries RequestStop outlast us.
        {"After", QDBusVariant(QStringList{"graphical-session.target", "dbus.service"})},
        // Allows AttachProcessesToUnit, and keeps one out-of-memory kill from stopping the whole scope.
        {"Delegate", QDBusVariant(true)},
        {"CollectMode", QDBusVariant("inactive-or-failed")},
    };
    call(systemdPath, systemdInterface, "StartTransientUnit",
         {m_unit, "fail", QVariant::fromValue(properties), QVariant::fromValue(QList<AuxiliaryUnit>())},
         [this](const QDBusMessage &reply) {
             if (isRefusal(reply))
                 conclude(false, QString("systemd refused a scope: %1.").arg(refusalText(reply)));
         });
}

void SystemdScope::hear(const QDBusMessage &message) {
    if (message.member() == "RequestStop" && message.path() == unitPath(m_unit)) {
        announce("logout", std::min(m_stopTimeout, userManagerLimit));
    } else if (message.member() == "JobRemoved" && message.arguments().value(2) == m_unit && !m_entered) {
        // The move is made by the job, some time after the reply.
        const QString result = message.arguments().value(3).toString();
        m_entered = result == "done";
        if (m_entered)
            gather(gatherRounds);
        else
            conclude(false, QString("systemd could not start a scope: its job ended as \"%1\".").arg(result));
    }
}

void SystemdScope::gather(int roundsLeft) {
    if (m_orphanedUnit.isEmpty()) {
        attach(descendantsIn(m_formerGroups), roundsLeft);
        return;
    }
    call(systemdPath, systemdInterface, "GetUnitProcesses", {m_orphanedUnit},
         [this, roundsLeft](const QDBusMessage &reply) { attach(listedPids(reply), roundsLeft); });
}

void SystemdScope::attach(QList<uint> pids, int roundsLeft) {
    pids.removeIf([this](uint pid) { return pid == ownPid() || m_gathered.contains(pid); });
    if (pids.isEmpty() || roundsLeft == 0) {
        concludeSheltered();
        return;
    }
    // One call each, because a process that has just ended fails the whole call.
    for (const uint pid : std::as_const(pids)) {
        m_gathered << pid;
        call(systemdPath, systemdInterface, "AttachProcessesToUnit",
             {m_unit, QString(""), QVariant::fromValue(QList<uint>{pid})},
             [this, pid, roundsLeft, last = pid == pids.constLast()](const QDBusMessage &reply) {
                 if (isRefusal(reply) && !controlGroupsOf(pid).isEmpty())
                     m_gatherRefusal = refusalText(reply);
                 if (last)
                     gather(roundsLeft - 1);
             });
    }
}

void SystemdScope::concludeSheltered() {
    if (m_gatherRefusal.isEmpty())
        conclude(true, QString("At logout systemd asks before it stops %1, and waits for up to %2.")
                           .arg(m_unit, secondsText(m_stopTimeout)));
    else
        conclude(false, QString("Some processes are outside %1: %2.").arg(m_unit, m_gatherRefusal));
}

} // namespace lastcall::session
