#include "core/keeper/mark_posix.h"

#include <fcntl.h>
#include <sys/stat.h>

namespace lastcall::keeper {

Mark::Mark(const Context &context, const Slot &slot)
    : m_variable(markOf(context, slot) + '\0'), m_tablePath(context.tablePath) {
    if (struct stat table{}; ::stat(m_tablePath.c_str(), &table) == 0)
        m_place = {.device = table.st_dev, .inode = table.st_ino, .offset = slot.serial};
}

os::Descriptor Mark::open() const {
    os::Descriptor file(::open(m_tablePath.c_str(), O_RDONLY | O_CLOEXEC));
    return file && ::lseek(file.get(), m_place.offset, SEEK_SET) > 0 ? std::move(file) : os::Descriptor();
}

bool Mark::isOn(std::int64_t pid) const {
    return os::startedWith(pid, m_variable) || (m_place.offset > 0 && os::hasOpen(pid, descriptor, m_place));
}

} // namespace lastcall::keeper
