#include "core/runs/keeper_source.h"

#include "core/keeper/program_win.h"
#include "core/os/file.h"
#include "core/os/pipe_win.h"

#include <QDeadlineTimer>
#include <QTimer>

#include <algorithm>

namespace lastcall::runs {
namespace {

/// Without a pause, a keeper that dies at once would be restarted in a busy loop.
constexpr std::chrono::milliseconds restartPause{250};

} // namespace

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
        connect(m_watchdog.get(), &control::Channel::closed, this, [this] {
            m_watchdog.release()->deleteLater();
            QTimer::singleShot(restartPause, this, [this] { open(); });
        });
        return std::nullopt;
    }

    void keepSpares(std::size_t count) {
        if (m_usingSpares || m_dismissed)
            return;
        m_sparesWanted = count;
        m_spares.resize(std::min(m_spares.size(), count)); // A spare exits when its channel closes.
        while (m_spares.size() < count) {
            std::unique_ptr<control::Channel> spare = start(keeper::Duty::Spare, {});
            if (!spare)
                return;
            connect(spare.get(), &control::Channel::closed, this, [this, lost = spare.get()] { replaceSpare(lost); });
            m_spares.push_back(std::move(spare));
        }
    }

    void useSpares() { m_usingSpares = true; }

    std::unique_ptr<control::Channel> newKeeper(std::string_view launch) {
        if (!m_usingSpares || m_spares.empty())
            return start(keeper::Duty::Command, launch);
        std::unique_ptr<control::Channel> spare = std::move(m_spares.back());
        m_spares.pop_back();
        spare->disconnect(this);
        spare->write(launch);
        return spare;
    }

    void dismiss() {
        m_spares.clear();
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
    std::unique_ptr<control::Channel> start(keeper::Duty duty, std::string_view orders) {
        os::PipeEnds ends = os::makePipe(FILE_FLAG_OVERLAPPED);
        os::Handle process = ends.ours ? keeper::startKeeper(m_program, duty, ends.theirs.get()).process : os::Handle();
        if (!process)
            return nullptr;
        std::erase_if(m_keepers, [](const os::Handle &earlier) { return earlier.signalled(); });
        m_keepers.push_back(std::move(process));
        auto channel = control::Channel::fromSocket(reinterpret_cast<std::intptr_t>(ends.ours.release()));
        channel->write(m_context + std::string(orders));
        return channel;
    }

    void replaceSpare(const control::Channel *lost) {
        const auto spare = std::ranges::find(m_spares, lost, &std::unique_ptr<control::Channel>::get);
        spare->release()->deleteLater();
        m_spares.erase(spare);
        QTimer::singleShot(restartPause, this, [this] { keepSpares(m_sparesWanted); });
    }

    std::string m_program;
    std::string m_context;
    std::unique_ptr<control::Channel> m_watchdog;
    std::vector<os::Handle> m_keepers;
    std::vector<std::unique_ptr<control::Channel>> m_spares;
    std::size_t m_sparesWanted = 0;
    bool m_usingSpares = false;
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

void KeeperSource::keepSpares(std::size_t count) {
    m_platform->keepSpares(count);
}

void KeeperSource::useSpares() {
    m_platform->useSpares();
}

std::unique_ptr<control::Channel> KeeperSource::newKeeper(const keeper::Launch &launch) {
    return m_platform->newKeeper(keeper::encode(launch));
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
