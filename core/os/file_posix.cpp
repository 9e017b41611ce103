#include "core/os/file.h"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstring>

namespace lastcall::os {
namespace {

int openFlags(File::Mode mode) {
    switch (mode) {
    case File::Mode::Read:
        return O_RDONLY;
    case File::Mode::Update:
        return O_RDWR;
    case File::Mode::Create:
        return O_RDWR | O_CREAT;
    case File::Mode::Append:
        return O_RDWR | O_CREAT | O_APPEND;
    case File::Mode::Truncate:
        break;
    }
    return O_RDWR | O_CREAT | O_APPEND | O_TRUNC;
}

template <typename Write>
bool writeAll(std::string_view bytes, Write write) {
    for (std::size_t done = 0; done < bytes.size();) {
        const ssize_t count = write(bytes.substr(done), done);
        if (count < 0 && errno != EINTR)
            return false;
        done += count > 0 ? static_cast<std::size_t>(count) : 0;
    }
    return true;
}

} // namespace

File::File(const std::string &path, Mode mode) : m_handle(::open(path.c_str(), openFlags(mode) | O_CLOEXEC, 0600)) {}

File::~File() {
    if (*this)
        ::close(static_cast<int>(m_handle));
}

bool File::write(std::string_view bytes) const {
    return writeAll(bytes, [this](std::string_view rest, std::size_t) {
        return ::write(static_cast<int>(m_handle), rest.data(), rest.size());
    });
}

bool File::writeAt(std::int64_t offset, std::string_view bytes) const {
    return writeAll(bytes, [&](std::string_view rest, std::size_t done) {
        return ::pwrite(static_cast<int>(m_handle), rest.data(), rest.size(), offset + static_cast<off_t>(done));
    });
}

std::string File::readAt(std::int64_t offset, std::size_t count) const {
    std::string bytes(count, '\0');
    const ssize_t got = ::pread(static_cast<int>(m_handle), bytes.data(), count, offset);
    bytes.resize(got > 0 ? static_cast<std::size_t>(got) : 0);
    return bytes;
}

std::int64_t File::size() const {
    struct stat status {};
    return ::fstat(static_cast<int>(m_handle), &status) == 0 ? status.st_size : 0;
}

void File::sync() const {
    ::fsync(static_cast<int>(m_handle));
}

File::Lock File::tryLock() const {
    if (::flock(static_cast<int>(m_handle), LOCK_EX | LOCK_NB) == 0)
        return Lock::Taken;
    return errno == EWOULDBLOCK ? Lock::Busy : Lock::Unsupported;
}

bool renameFile(const std::string &from, const std::string &to) {
    return std::rename(from.c_str(), to.c_str()) == 0;
}

bool removeFile(const std::string &path) {
    return ::unlink(path.c_str()) == 0;
}

std::string lastError() {
    return std::strerror(errno);
}

} // namespace lastcall::os
