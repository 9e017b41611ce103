#pragma once

#include "core/session/safeguard_linux.h"

#include <QSet>

namespace lastcall::session {

/// Moves this process and its children into a scope of the user's systemd that has us as its controller. To stop
/// such a scope systemd asks the controller, where it would otherwise signal every process at once.
///
/// systemd forgets a controller that leaves the bus, and accepts one only for a new scope. So a process that finds
/// itself in the scope of a dead predecessor makes a new one, and brings all that is in the old one along.
class SystemdScope : public Safeguard {
public:
    SystemdScope(Bus &sessionBus, QString application, std::chrono::milliseconds wanted);

private:
    void arm() override;
    void hear(const QDBusMessage &message) override;

    void inspectUnit(const QString &path, const QString &unit);
    void inspectService(const QString &path, const QString &unit);
    void inspectKindredScope(const QString &path, const QString &unit);
    void create();
    /// Brings in the processes that the move left behind, in rounds, since they may fork meanwhile.
    void gather(int roundsLeft);
    void attach(QList<uint> pids, int roundsLeft);
    void concludeSheltered();

    QString m_application;
    std::chrono::milliseconds m_stopTimeout;
    QString m_prefix; ///< Of the names of all scopes of this application.
    QString m_unit;
    QString m_orphanedUnit;
    QByteArray m_formerGroups;
    QSet<uint> m_gathered;
    QString m_gatherRefusal;
    bool m_entered = false;
};

} // namespace lastcall::session
