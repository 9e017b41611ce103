#include "core/config/import/host.h"

namespace lastcall::config::host {

QStringList userNames() {
    return {qEnvironmentVariable("USERNAME")};
}

bool shellIsCmd() {
    return true;
}

} // namespace lastcall::config::host
