#include "tests/support/server/socket_owner.h"

namespace lastcall::test {

void showOwnerOf(std::intptr_t /*socket*/) {}

} // namespace lastcall::test
