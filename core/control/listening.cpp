#include "core/control/listening.h"

#include "core/store/stack_paths.h"

#include <QLocalServer>

namespace lastcall::control {

std::optional<QString> listenPrivately(QLocalServer &server, const QString &address) {
    if (auto problem = store::prepareSocket(address))
        return problem;
    server.setSocketOptions(store::socketNeedsAccessOption() ? QLocalServer::UserAccessOption
                                                             : QLocalServer::NoOptions);
    if (!server.listen(address))
        return "cannot listen at " + address + ": " + server.errorString();
    return std::nullopt;
}

} // namespace lastcall::control
