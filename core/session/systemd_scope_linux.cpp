#include "core/session/systemd_scope_linux.h"

#include "core/session/bus_names_linux.h"
#include "core/session/descendants_linux.h"

#include <QDBusArgument>
#include <QDBusMetaType>
#include <QRandomGenerator>

#include <algorithm>
#include <utility>

namespace lastcall::session {
namespace {

constexpr int gatherRounds = 8;

using UnitProperty = std::pair<QString, QDBusVariant>;
using AuxiliaryUnit = std::pair<QString, QList<UnitProperty>>;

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

SystemdScope::SystemdScope(Bus &sessionBus, SessionWaits &waits, QString application, std::chrono::milliseconds wanted)
    : SystemdClient(sessionBus, waits, {"systemd-scope", systemdService, "A systemd user manager"}),
      m_application(std::move(application)), m_prefix(scopePrefix(m_application)), m_wanted(wanted) {}

// A service is stopped by a signal, so what is known of it holds with or without a bus.
Protection SystemdScope::protection() const {
    Protection own = Safeguard::protection();
    if (const std::optional<ServiceUnit> &service = waits().service) {
        const QString signalled = service->signalsAll ? "all its processes at once: give it KillMode=mixed"
                                                      : "only its main process, which is this one";
        own.active = !service->signalsAll;
        own.detail = QString("%1 To stop %2 it signals %3.").arg(waits().unitLimitText(), service->name, signalled);
    }
    return own;
}

QString SystemdScope::coverage() const {
    return QString("%1 At logout or power-off it asks before it stops %2.").arg(waits().unitLimitText(), m_unit);
}

void SystemdScope::updateWaits(bool active) {
    waits().scopeWorks = active;
}

void SystemdScope::setWanted(std::chrono::milliseconds wanted) {
    m_wanted = wanted;
    growIfNeeded();
}

void SystemdScope::growIfNeeded() {
    const auto needed = scopeTimeoutFor(m_wanted);
    if (m_unit.isEmpty() || !m_incomingUnit.isEmpty() || m_gathering || m_stopping || needed <= m_askedTimeout)
        return;
    // Doubled at least, so that hooks which are added one by one don't cost a move each.
    create(std::max(needed, 2 * m_askedTimeout));
}

void SystemdScope::arm() {
    // A manager that executes itself anew comes back with our scope and its controller.
    if (!m_unit.isEmpty()) {
        gather(gatherRounds);
        return;
    }
    findOwnUnit([this](const OwnUnit &unit) {
        if (unit.service) {
            // A main process stays where it is: its service would lose sight of the children, and misjudge its own end.
            waits().service = unit.service;
            concludeInactive("This is the main process of a service.");
        } else if (unit.name.isEmpty() && qgetenv("SYSTEMD_EXEC_PID").toUInt() == ownPid()) {
            concludeInactive("This is the main process of a system service, whose KillMode decides who is signalled.");
        } else if (unit.name.startsWith(m_prefix) && unit.name.endsWith(".scope")) {
            inspectKindredScope(unit);
        } else {
            create(scopeTimeoutFor(m_wanted));
        }
    });
}

// If the controller lives, we are merely one of the programs that it runs, and its processes are not ours to take.
void SystemdScope::inspectKindredScope(const OwnUnit &unit) {
    readProperty(unit.path, scopeInterface, "Controller", [this, name = unit.name](const QVariant &controller) {
        bus().askIfRunning(controller.toString(), [this, name](bool running) {
            if (!running)
                m_formerUnit = name;
            create(scopeTimeoutFor(m_wanted));
        });
    });
}

void SystemdScope::create(std::chrono::milliseconds timeout) {
    qDBusRegisterMetaType<UnitProperty>();
    qDBusRegisterMetaType<QList<UnitProperty>>();
    qDBusRegisterMetaType<AuxiliaryUnit>();
    qDBusRegisterMetaType<QList<AuxiliaryUnit>>();

    if (m_incomingUnit.isEmpty())
        m_incomingUnit =
            QString("%1%2.scope").arg(m_prefix, QString::number(QRandomGenerator::system()->generate64(), 16));
    m_askedTimeout = timeout;
    m_formerGroups = controlGroupsOf(ownPid());
    m_controlledPaths << unitPath(m_incomingUnit);
    listen(systemdInterface, "JobRemoved", QString("arg2='%1'").arg(m_incomingUnit));
    listen(scopeInterface, "RequestStop", QString("path='%1'").arg(m_controlledPaths.last()));

    const auto microseconds = static_cast<qulonglong>(std::chrono::microseconds(timeout).count());
    const QList<UnitProperty> properties{
        {"Description", QDBusVariant(m_application)},
        {"PIDs", QDBusVariant(QVariant::fromValue(QList<uint>{ownPid()}))},
        {"Controller", QDBusVariant(bus().uniqueName())},
        {"TimeoutStopUSec", QDBusVariant(microseconds)},
        {"PartOf", QDBusVariant(QStringList{desktopTarget})},
        // Units stop in reverse, so the desktop and the bus that carries RequestStop outlast us.
        {"After", QDBusVariant(QStringList{desktopTarget, "dbus.service"})},
        // Allows AttachProcessesToUnit, and keeps one out-of-memory kill from stopping the whole scope.
        {"Delegate", QDBusVariant(true)},
        {"CollectMode", QDBusVariant("inactive-or-failed")},
    };
    call(systemdPath, systemdInterface, "StartTransientUnit",
         {m_incomingUnit, "fail", QVariant::fromValue(properties), QVariant::fromValue(QList<AuxiliaryUnit>())},
         [this](const QDBusMessage &reply) {
             if (isRefusal(reply))
                 giveUpCreating(QString("systemd refused a scope: %1.").arg(refusalText(reply)));
         });
}

// A scope with too short a timeout is still better than none, and its limit is known.
void SystemdScope::giveUpCreating(const QString &why) {
    m_incomingUnit.clear();
    if (m_unit.isEmpty())
        concludeInactive(why);
}

void SystemdScope::hear(const QDBusMessage &message) {
    if (message.member() == "RequestStop" && m_controlledPaths.contains(message.path())) {
        m_stopping = true;
        waits().scope = waits().scope.value_or(m_askedTimeout);
        emit ending("logout", waits().unitLimit());
    } else if (message.member() == "JobRemoved" && message.arguments().value(2) == m_incomingUnit) {
        // The move is made by the job, some time after the reply.
        const QString result = message.arguments().value(3).toString();
        if (result == "done")
            enter();
        else
            giveUpCreating(QString("systemd could not start a scope: its job ended as \"%1\".").arg(result));
    }
}

void SystemdScope::enter() {
    if (!m_unit.isEmpty())
        m_formerUnit = m_unit;
    m_unit = std::exchange(m_incomingUnit, {});
    m_gathered.clear();
    gather(gatherRounds);
}

void SystemdScope::gather(int roundsLeft) {
    m_gathering = true;
    if (m_formerUnit.isEmpty()) {
        attach(descendantsIn(m_formerGroups), roundsLeft);
        return;
    }
    call(systemdPath, systemdInterface, "GetUnitProcesses", {m_formerUnit},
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
    readProperty(unitPath(m_unit), scopeInterface, "TimeoutStopUSec", [this](const QVariant &timeout) {
        m_gathering = false;
        waits().scope = durationFrom(timeout).value_or(m_askedTimeout);
        if (m_gatherRefusal.isEmpty())
            concludeActive();
        else
            concludeInactive(QString("Some processes are outside %1: %2.").arg(m_unit, m_gatherRefusal));
        emit changed();
        growIfNeeded();
    });
}

} // namespace lastcall::session
