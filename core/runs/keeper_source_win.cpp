#include "core/runs/keeper_source.h"

#include "core/keeper/program_win.h"
#include "core/os/file.h"
#include "core/os/pipe_win.h"

#include <QDeadlineTimer>
#include <QTimer>

namespace lastcall::runs {

class KeeperSource::Platform : public QObject {
public:
    Platform(const QString &program, keeper::Context context)
        : m_program(program.toStdString()), m_context(keeper::encode(std::move(context))) {}

    std::optional<QString> open() {
        if (m_watchdog || m_dismissed)
            return std::nullopt;
        m_watchdog = start(keeper::Duty::Watchdog, {});
        if (!m_watchdog) {
            const std::string cause = os::lastError();
            return QString::fromStdString("cannot start " + m_program + ": " + cause);
        }
        connect(m_watchdog.get(), &Channel::closed, this, [this] {
            m_watchdog.release()->deleteLater();
            // Without a pause, a watchdog that dies at once would be restarted in a busy loop.
            QTimer::singleShot(std::chrono::milliseconds(250), this, [this] { open(); });
        });
        return std::nullopt;
    }

    std::unique_ptr<Channel> start(keeper::Duty duty, std::string_view orders) {
        os::PipeEnds ends = os::makePipe(FILE_FLAG_OVERLAPPED);
        os::Handle process = ends.ours ? keeper::startKeeper(m_program, duty, ends.theirs.get()).process : os::Handle();
        if (!process)
            return nullptr;
        std::erase_if(m_keepers, [](const os::Handle &earlier) { return earlier.signalled(); });
        m_keepers.push_back(std::move(process));
        auto channel = Channel::fromSocket(reinterpret_cast<std::intptr_t>(ends.ours.release()));
        channel->write(m_context + std::string(orders));
        return channel;
    }

    void dismiss() {
        if (!std::exchange(m_dismissed, true) && m_watchdog)
            m_watchdog->write(keeper::encode(keeper::Kill{}));
    }

    void close() {
        dismiss();
        const QDeadlineTimer exitWait(std::chrono::milliseconds(250));
        for (const os::Handle &process : m_keepers)
            if (!process.signalled(static_cast<DWORD>(exitWait.remainingTime())) &&
                TerminateProcess(process.get(), os::killedStatus))
                process.signalled(1000);
    }

private:
    std::string m_program;
    std::string m_context;
    std::unique_ptr<Channel> m_watchdog;
    std::vector<os::Handle> m_keepers;
    bool m_dismissed = false;
};

KeeperSource::KeeperSource(const QString &program, keeper::Context context)
    : m_platform(std::make_unique<Platform>(program, std::move(context))) {}

KeeperSource::~KeeperSource() {
    m_platform->close();
}

std::optional<QString> KeeperSource::open() {
    return m_platform->open();
}

void KeeperSource::dismiss() {
    m_platform->dismiss();
}

std::unique_ptr<Channel> KeeperSource::newKeeper(std::string_view launch) {
    return m_platform->start(keeper::Duty::Command, launch);
}

// A command's processes die with their keeper's job, so there are no orphans, and killing the keeper kills them all.

std::vector<os::ProcessId> KeeperSource::orphansOf(const keeper::Slot & /*lost*/,
                                                   const std::vector<keeper::Slot> & /*all*/) {
    return {};
}

std::optional<keeper::Exit> KeeperSource::orphanExit(const keeper::Slot & /*slot*/) {
    return std::nullopt;
}

void KeeperSource::spare(const keeper::Slot & /*slot*/, const std::vector<keeper::LeftProcess> & /*left*/) {}

std::vector<keeper::LeftProcess> KeeperSource::destroy(const keeper::Launch &launch) {
    os::terminateProcess(launch.slot.keeper);
    return {};
}

} // namespace lastcall::runs
