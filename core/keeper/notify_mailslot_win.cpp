#include "core/keeper/notify_mailslot_win.h"

#include "core/hooks/detached_thread.h"
#include "core/os/user_win.h"

#include <mutex>

namespace lastcall::keeper {
namespace {

constexpr DWORD longestDatagram = 4096;
constexpr std::size_t mostDatagrams = 1024;
constexpr std::string_view catchUpMark = "LASTCALL_MARK=1";

} // namespace

/// A mailslot cannot be waited for, so a thread reads it.
struct NotifyMailslot::Shared {
    void receive() {
        std::string buffer(longestDatagram, '\0');
        for (DWORD size = 0; ReadFile(slot.get(), buffer.data(), longestDatagram, &size, nullptr);) {
            if (std::string_view(buffer.data(), size) == catchUpMark) {
                SetEvent(caughtUp.get());
                continue;
            }
            const std::scoped_lock lock(mutex);
            if (datagrams.size() < mostDatagrams)
                datagrams.push_back(buffer.substr(0, size));
            SetEvent(filled.get());
        }
    }

    os::Handle slot;
    os::Handle filled{CreateEventW(nullptr, FALSE, FALSE, nullptr)};
    os::Handle caughtUp{CreateEventW(nullptr, FALSE, FALSE, nullptr)};
    std::mutex mutex;
    std::vector<std::string> datagrams;
};

NotifyMailslot::NotifyMailslot(const std::string &name)
    : m_address(R"(\\.\mailslot\)" + name), m_shared(std::make_shared<Shared>()) {
    m_shared->slot = os::Handle(
        CreateMailslotW(os::wideText(m_address).c_str(), longestDatagram, MAILSLOT_WAIT_FOREVER, os::privateToUser()));
    if (m_shared->slot)
        hooks::runDetached([shared = m_shared] { shared->receive(); });
    else
        m_address.clear();
}

HANDLE NotifyMailslot::filled() const {
    return m_shared->filled.get();
}

std::vector<std::string> NotifyMailslot::take() {
    const std::scoped_lock lock(m_shared->mutex);
    return std::exchange(m_shared->datagrams, {});
}

void NotifyMailslot::catchUp() {
    const os::Handle writer(CreateFileW(os::wideText(m_address).c_str(), GENERIC_WRITE,
                                        FILE_SHARE_READ | FILE_SHARE_WRITE, nullptr, OPEN_EXISTING, 0, nullptr));
    DWORD written = 0;
    if (writer &&
        WriteFile(writer.get(), catchUpMark.data(), static_cast<DWORD>(catchUpMark.size()), &written, nullptr))
        m_shared->caughtUp.signalled(2000);
}

} // namespace lastcall::keeper
