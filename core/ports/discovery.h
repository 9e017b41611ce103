#pragma once

#include "core/control/service_status.h"
#include "core/os/listeners.h"
#include "core/ports/process_family.h"
#include "core/ports/run_output.h"

#include <QHash>

namespace lastcall::ports {

/// Finds out what the services of a stack listen on. It works only when it is asked, and remembers whose each socket
/// is, so that the processes are searched only when there is a new one.
class Discovery {
public:
    struct Subject {
        const config::Service *service = nullptr;
        Roots roots;
    };

    /// Call these around each run of a service.
    void begin(const QString &service, const RunOutput &output) { m_runs.insert(service, {output}); }
    void end(const QString &service) { m_runs.remove(service); }

    /// The ports of each subject, in the subjects' order.
    QList<QList<control::OpenPort>> scan(const QList<Subject> &subjects);

private:
    struct Socket {
        std::int64_t keeper = 0; ///< Of the run that holds it; 0 for none of them.
        QString program;
        int searches = 0;
    };
    struct Run {
        RunOutput output;
        QMap<int, QString> schemes; ///< By port, from its output.
    };

    void findOwners(std::vector<os::Listener> listeners, const QList<Subject> &subjects);
    control::OpenPort describe(const os::Listener &listener, const config::Service &service);

    QHash<std::uint64_t, Socket> m_sockets; ///< By Listener::id.
    QHash<QString, Run> m_runs;
};

} // namespace lastcall::ports
