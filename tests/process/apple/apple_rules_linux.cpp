// Makes the system calls of a Linux program behave as they do on macOS, where the difference can be imposed. The
// linker's
// --wrap option sends the program's calls here.

#include <sys/prctl.h>
#include <sys/socket.h>
#include <unistd.h>

#include <cerrno>

namespace lastcall::test {

int realSocket(int domain, int type, int protocol) asm("__real_socket");
int realSocketPair(int domain, int type, int protocol, int *ends) asm("__real_socketpair");
ssize_t realSend(int socket, const void *bytes, size_t size, int flags) asm("__real_send");
ssize_t realSendMessage(int socket, const msghdr *message, int flags) asm("__real_sendmsg");
int realControl(int option, unsigned long value) asm("__real_prctl");

int appleSocket(int domain, int type, int protocol) asm("__wrap_socket");
int appleSocketPair(int domain, int type, int protocol, int *ends) asm("__wrap_socketpair");
ssize_t appleSend(int socket, const void *bytes, size_t size, int flags) asm("__wrap_send");
ssize_t appleSendMessage(int socket, const msghdr *message, int flags) asm("__wrap_sendmsg");
int appleControl(int option, unsigned long value) asm("__wrap_prctl");
pid_t appleVfork() asm("__wrap_vfork");

namespace {

/// A local socket holds 8 KB. Linux doubles the figure that it is given.
void shrinkBuffer(int socket) {
    constexpr int size = 4096;
    ::setsockopt(socket, SOL_SOCKET, SO_SNDBUF, &size, sizeof size);
}

} // namespace

int appleSocket(int domain, int type, int protocol) {
    const int made = realSocket(domain, type, protocol);
    if (made >= 0 && domain == AF_UNIX)
        shrinkBuffer(made);
    return made;
}

int appleSocketPair(int domain, int type, int protocol, int *ends) {
    if (realSocketPair(domain, type, protocol, ends) != 0)
        return -1;
    shrinkBuffer(ends[0]);
    shrinkBuffer(ends[1]);
    return 0;
}

ssize_t appleSend(int socket, const void *bytes, size_t size, int flags) {
    return realSend(socket, bytes, size, flags & ~MSG_DONTWAIT);
}

ssize_t appleSendMessage(int socket, const msghdr *message, int flags) {
    if (message->msg_control && message->msg_controllen < sizeof(cmsghdr)) {
        errno = EINVAL;
        return -1;
    }
    return realSendMessage(socket, message, flags & ~MSG_DONTWAIT);
}

int appleControl(int option, unsigned long value) {
    if (option != PR_SET_CHILD_SUBREAPER)
        return realControl(option, value);
    errno = EINVAL;
    return -1;
}

pid_t appleVfork() {
    return ::fork();
}

} // namespace lastcall::test
