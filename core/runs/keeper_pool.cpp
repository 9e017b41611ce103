#include "core/runs/keeper_pool.h"

#include "core/control/listening.h"
#include "core/store/stack_paths.h"

#include <QCoreApplication>
#include <QFileInfo>

#include <algorithm>

namespace lastcall::runs {
namespace {

QString keeperProgram() {
    const QString suffix = QCoreApplication::applicationFilePath().endsWith(".exe") ? ".exe" : "";
    return QCoreApplication::applicationDirPath() + "/lastcall-keeper" + suffix;
}

} // namespace

KeeperPool::KeeperPool(const keeper::Context &context)
    : m_context(context), m_table(context.tablePath, os::File::Mode::Read), m_source(keeperProgram(), context) {}

// The runs are QObject children, so they close their channels only after m_source has been destroyed. Any earlier, and
// a keeper that still runs would conclude that the engine has died.
KeeperPool::~KeeperPool() = default;

void KeeperPool::takeOver(bool sameBoot, std::int64_t pendingCommands) {
    for (keeper::Slot &slot : m_table.readAll()) {
        m_slotCount = std::max(m_slotCount, slot.index + 1);
        m_serial = std::max(m_serial, slot.serial);
        if (slot.phase == keeper::Slot::Phase::Free || (!sameBoot && slot.phase != keeper::Slot::Phase::Ended))
            continue;
        if (slot.role == keeper::Role::Probe && slot.phase != keeper::Slot::Phase::Ended)
            m_source.destroy({.slot = slot});
        keeper::Slot &latest = m_inherited[{slot.role, slot.name}];
        if (slot.serial > latest.serial)
            latest = std::move(slot);
    }
    // Keepers that the dead engine had only just asked for are not in the table yet. They will run nothing, but may
    // still write to their slots, so those are left alone.
    m_serial += pendingCommands;
    m_slotCount += pendingCommands;
    m_takeOverServer.emplace([this](std::unique_ptr<control::Channel> channel) { acceptKeeper(std::move(channel)); });
    m_takeOverServer->setListenBacklogSize(store::socketBacklog(1024));
    control::listenPrivately(*m_takeOverServer, QString::fromStdString(m_context.takeOverAddress));
}

const keeper::Slot *KeeperPool::inherited(keeper::Role role, const std::string &name) const {
    const auto found = m_inherited.find({role, name});
    return found == m_inherited.end() ? nullptr : &found->second;
}

bool KeeperPool::hasSurvivors() const {
    return std::ranges::any_of(m_inherited, [](const auto &entry) {
        const keeper::Slot &slot = entry.second;
        return slot.role != keeper::Role::Probe && slot.phase != keeper::Slot::Phase::Ended &&
               (os::isAlive(slot.keeper) || os::isAlive(slot.main));
    });
}

bool KeeperPool::diedUnfinished(const keeper::Slot &slot) const {
    // The keeper is checked before its slot is read, because the slot can change for as long as the keeper lives.
    if (os::isAlive(slot.keeper))
        return false;
    const keeper::Slot last = recorded(slot);
    return last.phase != keeper::Slot::Phase::Ended && !os::isAlive(last.main);
}

Run *KeeperPool::launch(keeper::Launch launch) {
    launch.slot.serial = ++m_serial;
    launch.slot.index = m_freeSlots.empty() ? m_slotCount++ : m_freeSlots.back();
    if (!m_freeSlots.empty())
        m_freeSlots.pop_back();
    auto *run = new Run(*this, std::move(launch));
    run->launch();
    return run;
}

Run *KeeperPool::resume(keeper::Launch launch) {
    auto *run = new Run(*this, std::move(launch));
    m_resumed[run->slot().serial] = run;
    run->awaitKeeper();
    return run;
}

void KeeperPool::beginShutdown() {
    m_keepResults = true;
    m_source.useSpares();
}

void KeeperPool::dismiss() {
    // The last process to close a deleted file waits while its disk space is freed. That is left to the fork server.
    m_table = {};
    m_source.dismiss();
}

keeper::Slot KeeperPool::recorded(const keeper::Slot &slot) const {
    const auto found = m_table.read(slot.index);
    return found && found->serial == slot.serial ? *found : slot;
}

void KeeperPool::release(Run &run, const keeper::Exit &exit) {
    m_source.spare(run.slot(), exit.left);
    m_resumed.erase(run.slot().serial);
    if (!m_keepResults)
        m_freeSlots.push_back(run.slot().index);
}

void KeeperPool::acceptKeeper(std::unique_ptr<control::Channel> channel) {
    control::Channel *caller = channel.release();
    caller->setParent(this);
    connect(caller, &control::Channel::closed, caller, &QObject::deleteLater);
    connect(caller, &control::Channel::received, this,
            [this, caller, decoder = keeper::Decoder()](std::string_view bytes) mutable {
                decoder.feed(bytes);
                const auto message = decoder.next();
                const auto *hello = message ? std::get_if<keeper::Started>(&*message) : nullptr;
                if (!hello)
                    return;
                caller->disconnect();
                caller->setParent(nullptr);
                assign(std::unique_ptr<control::Channel>(caller), *hello, std::move(decoder));
            });
}

void KeeperPool::assign(std::unique_ptr<control::Channel> channel, const keeper::Started &hello,
                        keeper::Decoder decoder) {
    const auto found = m_resumed.find(hello.slot.serial);
    if (hello.token != m_context.token || found == m_resumed.end() || found->second->m_channel) {
        // No run wants this keeper. If it belongs to this stack, its command must not be left running. A kill
        // command has its work to finish, and its keeper limits its time.
        if (hello.token == m_context.token && hello.slot.role != keeper::Role::KillCommand)
            channel->write(keeper::encode(keeper::Kill{}));
        channel.release()->setParent(this);
        return;
    }
    Run *run = found->second;
    run->attach(std::move(channel), std::move(decoder));
    run->dispatch(hello);
    run->receive({});
}

} // namespace lastcall::runs
