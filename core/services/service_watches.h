#pragma once

#include "core/config/stack.h"
#include "core/watch/file_watch.h"

#include <list>

namespace lastcall::services {

/// The watches of a stack's services. Services that watch the same files, as replicas do, share one.
class ServiceWatches : public QObject {
    Q_OBJECT

public:
    /// Makes sure that the service's files are watched in `folder`. A watch that is in trouble is tried again.
    void keep(const config::Service &service, const QString &folder);
    void end(const QString &service);

signals:
    void changed(const QString &service, const QString &file);
    /// Also when there is none any more.
    void troubled(const QString &service, const lastcall::watch::Trouble &trouble);

private:
    struct Shared {
        QString folder;
        config::Watch config;
        watch::FileWatch *files = nullptr;
        QStringList services;
    };

    Shared &add(const QString &folder, const config::Watch &config);

    std::list<Shared> m_watches;
};

} // namespace lastcall::services
