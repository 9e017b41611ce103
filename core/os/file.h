#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

namespace lastcall::os {

/// An unbuffered file that only the user can read and that no child inherits. Paths are UTF-8. Others may rename or
/// delete it while it is open. After a failure, lastError() has the cause.
class File {
public:
    enum class Mode {
        Read,
        Update,   ///< Reads and writes anywhere in a file that exists.
        Create,   ///< As Update, and creates it if it does not.
        Append,   ///< Creates it if need be; write() adds to its end.
        Truncate, ///< As Append, starting empty.
    };

    File() = default;
    File(const std::string &path, Mode mode);
    File(File &&other) noexcept : m_handle(std::exchange(other.m_handle, -1)) {}
    File &operator=(File &&other) noexcept {
        std::swap(m_handle, other.m_handle);
        return *this;
    }
    ~File();

    explicit operator bool() const { return m_handle != -1; }
    std::intptr_t handle() const { return m_handle; }

    bool write(std::string_view bytes) const;
    bool writeAt(std::int64_t offset, std::string_view bytes) const;
    /// Shorter at the end of the file, or on an error.
    std::string readAt(std::int64_t offset, std::size_t count) const;
    std::int64_t size() const;

    /// Sets disk space aside for the first `bytes`, where the system can, without changing the size.
    void reserve(std::int64_t bytes) const;
    /// Waits until the disk has the content.
    void sync() const;

    enum class Lock { Taken, Busy, Unsupported };
    /// An exclusive lock that lasts until the file is closed, or the process ends. It stops no reading or writing.
    Lock tryLock() const;

private:
    std::intptr_t m_handle = -1;
};

/// Replaces `to` in one step.
bool renameFile(const std::string &from, const std::string &to);
bool removeFile(const std::string &path);

/// When it was made, in milliseconds since 1970, or 0 if its file system does not say. Not on Windows.
std::int64_t birthTimeOf(const std::string &path);

/// The cause of this thread's last failed system call, as a phrase.
std::string lastError();

} // namespace lastcall::os
