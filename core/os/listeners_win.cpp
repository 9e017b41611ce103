#include "core/os/listeners.h"

#include "core/os/process_control_win.h"

#include <cstring>

// In this order, since each builds on those before it.
#include <winsock2.h>

#include <ws2tcpip.h>

#include <iphlpapi.h>

namespace lastcall::os {
namespace {

/// A count, and then the rows. Empty after a failure.
std::vector<DWORD> listenerTable(ULONG family) {
    std::vector<DWORD> table(4096);
    for (;;) {
        auto size = static_cast<DWORD>(table.size() * sizeof(DWORD));
        const DWORD result = GetExtendedTcpTable(table.data(), &size, FALSE, family, TCP_TABLE_OWNER_PID_LISTENER, 0);
        if (result != ERROR_INSUFFICIENT_BUFFER)
            return result == NO_ERROR ? table : std::vector<DWORD>();
        table.resize(table.size() + (size / sizeof(DWORD)));
    }
}

void copyAddress(const MIB_TCPROW_OWNER_PID &row, Listener &listener) {
    std::memcpy(listener.address.data(), &row.dwLocalAddr, sizeof row.dwLocalAddr);
}

void copyAddress(const MIB_TCP6ROW_OWNER_PID &row, Listener &listener) {
    std::memcpy(listener.address.data(), row.ucLocalAddr, sizeof row.ucLocalAddr);
}

template <typename Row>
void addListeners(ULONG family, int port, std::vector<Listener> &found) {
    const std::vector<DWORD> table = listenerTable(family);
    for (std::size_t index = 0; !table.empty() && index < table.front(); ++index) {
        Row row{};
        std::memcpy(&row, table.data() + 1 + (index * sizeof row / sizeof(DWORD)), sizeof row);
        // The port is in network order, in the lower two bytes.
        const DWORD number = ((row.dwLocalPort & 0xffU) << 8U) | ((row.dwLocalPort >> 8U) & 0xffU);
        Listener listener{.port = static_cast<int>(number),
                          .ipv6 = family == AF_INET6,
                          .id = (std::uint64_t{row.dwOwningPid} << 16U) | number,
                          .pid = row.dwOwningPid};
        copyAddress(row, listener);
        if (port == 0 || listener.port == port)
            found.push_back(listener);
    }
}

} // namespace

std::vector<Listener> listListeners(int port) {
    std::vector<Listener> found;
    addListeners<MIB_TCPROW_OWNER_PID>(AF_INET, port, found);
    addListeners<MIB_TCP6ROW_OWNER_PID>(AF_INET6, port, found);
    return found;
}

void findHolders(std::vector<Listener> & /*listeners*/, const std::vector<std::int64_t> & /*pids*/) {}

std::string holderName(std::int64_t pid) {
    const Handle process = openProcess(pid);
    std::string name = process ? programOf(process.get()) : std::string();
    name.erase(0, name.find_last_of("\\/") + 1);
    if (name.ends_with(".exe") || name.ends_with(".EXE"))
        name.resize(name.size() - 4);
    return name;
}

} // namespace lastcall::os
