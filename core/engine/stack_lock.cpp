#include "core/engine/stack_lock.h"

namespace lastcall::engine {
namespace {

std::optional<QString> makePrivateFolders(const QStringList &folders) {
    for (const QString &folder : folders)
        if (auto problem = store::makePrivateFolder(folder))
            return problem;
    return std::nullopt;
}

} // namespace

StackLock::Result StackLock::tryLock() {
    m_problem = makePrivateFolders({store::runtimeRoot(), m_paths.runtimeFolder()});
    if (m_problem)
        return Result::Failed;
    const QString path = m_paths.runtimeFolder() + "/lock";
    os::File runtimeLock(path.toStdString(), os::File::Mode::Create);
    const os::File::Lock locked = runtimeLock ? runtimeLock.tryLock() : os::File::Lock::Unsupported;
    if (locked == os::File::Lock::Unsupported)
        m_problem = "cannot lock " + path + ": " + QString::fromStdString(os::lastError());
    if (locked != os::File::Lock::Taken)
        return m_problem ? Result::Failed : Result::Busy;

    // Two logins may have different runtime folders and still share the journal, so that is locked too.
    m_problem = makePrivateFolders({store::stateRoot(), m_paths.stateFolder(), m_paths.logFolder()});
    os::File stateLock =
        m_problem ? os::File() : os::File((m_paths.stateFolder() + "/lock").toStdString(), os::File::Mode::Create);
    if (stateLock && stateLock.tryLock() == os::File::Lock::Busy)
        return Result::Busy;
    m_runtimeLock = std::move(runtimeLock);
    m_stateLock = std::move(stateLock);
    return Result::Taken;
}

} // namespace lastcall::engine
