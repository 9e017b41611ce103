#pragma once

#include "core/session/systemd_client_linux.h"

#include <QSet>

namespace lastcall::session {

/// Moves this process and its children into a scope of the user's systemd that has us as its controller. To stop
/// such a scope systemd asks the controller, where it would otherwise signal every process at once.
///
/// systemd forgets a controller that leaves the bus, and accepts a controller or a timeout only for a new scope. So a
/// process that finds itself in the scope of a dead predecessor, or comes to need more time, makes a new one, and
/// brings all that is in the old one along.
class SystemdScope : public SystemdClient {
public:
    SystemdScope(Bus &sessionBus, SessionWaits &waits, QString application, std::chrono::milliseconds wanted);

    Protection protection() const override;
    void setWanted(std::chrono::milliseconds wanted);

private:
    void arm() override;
    void hear(const QDBusMessage &message) override;
    QString coverage() const override;
    void updateWaits(bool active) override;

    void inspectKindredScope(const OwnUnit &unit);
    void create(std::chrono::milliseconds timeout);
    void giveUpCreating(const QString &why);
    void enter();
    /// Brings in the processes that the move left behind, in rounds, since they may fork meanwhile.
    void gather(int roundsLeft);
    void attach(QList<uint> pids, int roundsLeft);
    void concludeSheltered();
    void growIfNeeded();

    QString m_application;
    QString m_prefix; ///< Of the names of all scopes of this application.
    std::chrono::milliseconds m_wanted;
    std::chrono::milliseconds m_askedTimeout{}; ///< For the latest scope. A drop-in may have overruled it.
    QString m_unit;                             ///< The scope that this process is in, once it has entered one.
    QString m_incomingUnit;                     ///< The scope that systemd is making.
    QString m_formerUnit;                       ///< The scope to take processes from: a predecessor's, or our last.
    QStringList m_controlledPaths;
    QByteArray m_formerGroups;
    QSet<uint> m_gathered;
    QString m_gatherRefusal;
    bool m_gathering = false;
    bool m_stopping = false;
};

} // namespace lastcall::session
