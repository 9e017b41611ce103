#include "core/store/stack_lock.h"

namespace lastcall::store {
namespace {

/// The lock's file holds "PID BIRTH BOOT", padded to this size so that each write replaces the one before.
constexpr std::size_t holderSize = 128;

QString runtimeLockPath(const StackPaths &paths) {
    return paths.runtimeFolder() + "/lock";
}

void writeHolder(const os::File &lock, std::string text) {
    text.resize(holderSize, ' ');
    lock.writeAt(0, text);
}

std::optional<QString> makePrivateFolders(const QStringList &folders) {
    for (const QString &folder : folders)
        if (auto problem = makePrivateFolder(folder))
            return problem;
    return std::nullopt;
}

} // namespace

StackLock::~StackLock() {
    if (m_runtimeLock)
        writeHolder(m_runtimeLock, {});
}

os::ProcessId StackLock::holder(const StackPaths &paths) {
    const os::File lock(runtimeLockPath(paths).toStdString(), os::File::Mode::Read);
    const QStringList words = QString::fromStdString(lock ? lock.readAt(0, holderSize) : "").split(' ');
    const os::ProcessId process{words.value(0).toLongLong(), words.value(1).toLongLong()};
    return words.value(2).toStdString() == os::bootId() && os::isAlive(process) ? process : os::ProcessId();
}

StackLock::Result StackLock::tryLock() {
    m_problem = makePrivateFolders({runtimeRoot(), m_paths.runtimeFolder()});
    if (m_problem)
        return Result::Failed;
    const QString path = runtimeLockPath(m_paths);
    os::File runtimeLock(path.toStdString(), os::File::Mode::Create);
    const os::File::Lock locked = runtimeLock ? runtimeLock.tryLock() : os::File::Lock::Unsupported;
    if (locked == os::File::Lock::Unsupported)
        m_problem = "cannot lock " + path + ": " + QString::fromStdString(os::lastError());
    if (locked != os::File::Lock::Taken)
        return m_problem ? Result::Failed : Result::Busy;

    // Two logins may have different runtime folders and still share the journal, so that is locked too.
    m_problem = makePrivateFolders({stateRoot(), m_paths.stateFolder(), m_paths.logFolder()});
    os::File stateLock =
        m_problem ? os::File() : os::File((m_paths.stateFolder() + "/lock").toStdString(), os::File::Mode::Create);
    if (stateLock && stateLock.tryLock() == os::File::Lock::Busy)
        return Result::Busy;
    const os::ProcessId self = os::identify(os::ownPid());
    writeHolder(runtimeLock, std::to_string(self.pid) + ' ' + std::to_string(self.birth) + ' ' + os::bootId());
    m_runtimeLock = std::move(runtimeLock);
    m_stateLock = std::move(stateLock);
    return Result::Taken;
}

} // namespace lastcall::store
