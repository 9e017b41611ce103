#include "core/services/service_watches.h"

#include <algorithm>

namespace lastcall::services {

void ServiceWatches::keep(const config::Service &service, const QString &folder) {
    const auto found = std::ranges::find_if(
        m_watches, [&](const Shared &one) { return one.folder == folder && one.config == service.watch; });
    const bool isNew = found == m_watches.end();
    Shared &shared = isNew ? add(folder, service.watch) : *found;
    if (!shared.services.contains(service.name)) {
        end(service.name);
        shared.services.append(service.name);
    }
    if (isNew || shared.files->trouble())
        shared.files->start();
    emit troubled(service.name, shared.files->trouble());
}

void ServiceWatches::end(const QString &service) {
    const auto shared =
        std::ranges::find_if(m_watches, [&](const Shared &one) { return one.services.contains(service); });
    if (shared == m_watches.end())
        return;
    shared->services.removeOne(service);
    if (!shared->services.isEmpty())
        return;
    // To close a watch takes the system a moment, which the first step of a shutdown should not wait for.
    shared->files->disconnect(this);
    shared->files->deleteLater();
    m_watches.erase(shared);
}

ServiceWatches::Shared &ServiceWatches::add(const QString &folder, const config::Watch &config) {
    Shared &shared =
        m_watches.emplace_back(Shared{folder, config, new watch::FileWatch(folder, config.paths, config.ignore)});
    shared.files->setParent(this);
    connect(shared.files, &watch::FileWatch::changed, this, [this, &shared](const QString &file) {
        for (const QString &service : std::as_const(shared.services))
            emit changed(service, file);
    });
    connect(shared.files, &watch::FileWatch::troubleChanged, this, [this, &shared] {
        for (const QString &service : std::as_const(shared.services))
            emit troubled(service, shared.files->trouble());
    });
    return shared;
}

} // namespace lastcall::services
