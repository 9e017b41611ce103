// The fork server is the one lastcall-keeper process that the engine starts. It forks a keeper for each command, which
// is much quicker than starting a program, and lets the keepers share most of their memory. It is also the watchdog: it
// notices the engine's death even when no command runs, and starts an engine that takes over.

#include "core/keeper/host_posix.h"
#include "core/keeper/keeper.h"
#include "core/keeper/spawn_posix.h"

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>

#include <array>
#include <cerrno>
#include <charconv>
#include <csignal>
#include <cstdio>
#include <cstring>

namespace lastcall::keeper {
namespace {

/// Reads one message and not a byte more, since descriptors are attached to the bytes that follow it.
std::optional<Context> receiveContext() {
    std::uint32_t size = 0;
    if (::recv(forkServerDescriptor, &size, sizeof size, MSG_PEEK | MSG_WAITALL) != sizeof size)
        return std::nullopt;
    std::string frame(sizeof size + size, '\0');
    if (::recv(forkServerDescriptor, frame.data(), frame.size(), MSG_WAITALL) != std::ssize(frame))
        return std::nullopt;
    Decoder decoder;
    decoder.feed(frame);
    auto message = decoder.next();
    if (!message || !std::holds_alternative<Context>(*message))
        return std::nullopt;
    return std::get<Context>(std::move(*message));
}

/// The engine raises its own limit on descriptors. Commands get the limit that the engine was started with.
void restoreDescriptorLimit(std::string_view text) {
    rlimit limit{};
    if (::getrlimit(RLIMIT_NOFILE, &limit) == 0 &&
        std::from_chars(text.data(), text.data() + text.size(), limit.rlim_cur).ec == std::errc())
        ::setrlimit(RLIMIT_NOFILE, &limit);
}

/// Each send wakes the engine, so the receipts for a burst of requests go together. Returns how many are still owed.
std::size_t sendReceipts(std::size_t owed) {
    constexpr std::size_t mostOwed = 32;
    if (owed < mostOwed && os::hasInput(forkServerDescriptor))
        return owed;
    std::array<char, mostOwed> receipts{};
    receipts.fill(newKeeperByte);
    ::send(forkServerDescriptor, receipts.data(), owed, MSG_NOSIGNAL);
    return 0;
}

[[noreturn]] void becomeKeeper(const Context &context, const SlotTable &table, os::ChildWatch &children,
                               os::Descriptor socket, std::optional<Pipes> pipes, os::ProcessId self) {
    children.renewAfterFork();
    ::close(forkServerDescriptor);
    ::fcntl(socket.get(), F_SETFD, FD_CLOEXEC);
    setChildSignal([](int) {}); // It stays blocked. Were it ignored, the exit status of children would be lost.
    {
        PosixHost host(std::move(socket), children, std::move(pipes));
        Keeper(host, context, table).run(self);
    }
    ::_exit(0);
}

} // namespace

int keeperMain(int argc, char **argv) {
    ignoreSessionSignals();
    setChildSignal(SIG_IGN);
    sigset_t blocked;
    sigemptyset(&blocked);
    sigaddset(&blocked, SIGCHLD);
    sigaddset(&blocked, os::BirthTimer::vouchSignal);
    ::sigprocmask(SIG_SETMASK, &blocked, nullptr);
    os::closeFrom(forkServerDescriptor + 1);

    const std::optional<Context> context = argc == 2 ? receiveContext() : std::nullopt;
    if (!context) {
        std::fputs("lastcall-keeper is a part of Lastcall, and is started by `lastcall up`.\n", stderr);
        return argc == 2 && std::strcmp(argv[1], "--help") == 0 ? 0 : 2;
    }
    os::redirectToNull(STDERR_FILENO);
    restoreDescriptorLimit(argv[1]);
    const SlotTable table(context->tablePath, os::File::Mode::Update);
    // Keepers inherit this watch, the file that birthMark() opens and the answer of forkCanShare(), which is quicker
    // than for each to get its own.
    os::ChildWatch children;
    os::birthMark();
    os::forkCanShare();

    for (std::size_t receiptsOwed = 0;;) {
        os::Descriptor socket;
        const std::optional<char> byte = receiveByte(forkServerDescriptor, socket);
        if (!byte)
            break;
        if (*byte == quitByte) {
            // With SIGCHLD ignored, this returns when the last keeper has gone.
            while (::wait(nullptr) > 0 || errno == EINTR) {
            }
            return 0;
        }
        // Linux builds a process's entries in /proc when they are first used, so this is much quicker here than in each
        // new keeper.
        std::optional<Pipes> pipes = *byte == pipedKeeperByte ? Pipes::make() : std::nullopt;
        const os::BirthTimer birth;
        const int child = socket ? os::forkLightly() : -1;
        if (child == 0)
            becomeKeeper(*context, table, children, std::move(socket), std::move(pipes), birth.identifySelf());
        if (child > 0)
            birth.vouchFor(child);
        if (*byte == newKeeperByte || *byte == pipedKeeperByte)
            receiptsOwed = sendReceipts(receiptsOwed + 1);
    }
    // The socket has closed without a quitByte, so the engine has died.
    ::close(forkServerDescriptor);
    SocketLink link({});
    EngineSearch::runAsWatchdog(*context, link);
    return 0;
}

} // namespace lastcall::keeper
