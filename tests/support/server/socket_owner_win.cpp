#include "tests/support/server/socket_owner.h"

#include <winsock2.h>

namespace lastcall::test {

void showOwnerOf(std::intptr_t socket) {
    int value = 0;
    int size = sizeof value;
    getsockopt(static_cast<SOCKET>(socket), IPPROTO_TCP, TCP_NODELAY, reinterpret_cast<char *>(&value), &size);
}

} // namespace lastcall::test
