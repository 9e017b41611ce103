#include "core/os/file.h"

#include "core/os/handle_win.h"

#include <array>

namespace lastcall::os {
namespace {

/// On Windows a lock stops others from using the bytes that it covers, so it covers a byte far beyond any file's end.
constexpr std::int64_t lockedByte = std::int64_t{1} << 62;

HANDLE nativeHandle(const File &file) {
    return reinterpret_cast<HANDLE>(file.handle());
}

OVERLAPPED positionAt(std::int64_t offset) {
    OVERLAPPED position{};
    position.Offset = static_cast<DWORD>(offset);
    position.OffsetHigh = static_cast<DWORD>(offset >> 32);
    return position;
}

HANDLE openPath(const std::string &path, File::Mode mode) {
    using Mode = File::Mode;
    DWORD access = GENERIC_READ;
    if (mode != Mode::Read)
        access |= mode == Mode::Update || mode == Mode::Create ? GENERIC_WRITE : FILE_APPEND_DATA;
    DWORD disposition = mode == Mode::Truncate ? CREATE_ALWAYS : OPEN_ALWAYS;
    if (mode == Mode::Read || mode == Mode::Update)
        disposition = OPEN_EXISTING;
    // The file inherits its folder's access rights, and so is as private as that.
    return CreateFileW(wideText(path).c_str(), access, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, nullptr,
                       disposition, FILE_ATTRIBUTE_NORMAL, nullptr);
}

bool writeWhole(HANDLE file, std::string_view bytes, OVERLAPPED *position) {
    DWORD written = 0;
    return bytes.empty() || (WriteFile(file, bytes.data(), static_cast<DWORD>(bytes.size()), &written, position) &&
                             written == bytes.size());
}

/// Readers, indexers and virus scanners hold a file for a moment, and it cannot be moved meanwhile.
template <typename Change>
bool outwaitReaders(Change change) {
    for (int attempt = 0; !change(); ++attempt) {
        if (attempt == 10 || (GetLastError() != ERROR_ACCESS_DENIED && GetLastError() != ERROR_SHARING_VIOLATION))
            return false;
        Sleep(10);
    }
    return true;
}

} // namespace

File::File(const std::string &path, Mode mode) : m_handle(reinterpret_cast<std::intptr_t>(openPath(path, mode))) {}

File::~File() {
    const Handle closer(nativeHandle(*this));
}

bool File::write(std::string_view bytes) const {
    return writeWhole(nativeHandle(*this), bytes, nullptr);
}

bool File::writeAt(std::int64_t offset, std::string_view bytes) const {
    OVERLAPPED position = positionAt(offset);
    return writeWhole(nativeHandle(*this), bytes, &position);
}

std::string File::readAt(std::int64_t offset, std::size_t count) const {
    std::string bytes(count, '\0');
    OVERLAPPED position = positionAt(offset);
    DWORD got = 0;
    bytes.resize(ReadFile(nativeHandle(*this), bytes.data(), static_cast<DWORD>(count), &got, &position) ? got : 0);
    return bytes;
}

std::int64_t File::size() const {
    LARGE_INTEGER bytes{};
    return GetFileSizeEx(nativeHandle(*this), &bytes) ? bytes.QuadPart : 0;
}

void File::reserve(std::int64_t bytes) const {
    FILE_ALLOCATION_INFO allocation{};
    allocation.AllocationSize.QuadPart = bytes;
    if (bytes > size()) // Less would cut the file short.
        SetFileInformationByHandle(nativeHandle(*this), FileAllocationInfo, &allocation, sizeof allocation);
}

void File::sync() const {
    FlushFileBuffers(nativeHandle(*this));
}

File::Lock File::tryLock() const {
    OVERLAPPED position = positionAt(lockedByte);
    if (LockFileEx(nativeHandle(*this), LOCKFILE_EXCLUSIVE_LOCK | LOCKFILE_FAIL_IMMEDIATELY, 0, 1, 0, &position))
        return Lock::Taken;
    return GetLastError() == ERROR_LOCK_VIOLATION ? Lock::Busy : Lock::Unsupported;
}

bool renameFile(const std::string &from, const std::string &to) {
    return outwaitReaders(
        [&] { return MoveFileExW(wideText(from).c_str(), wideText(to).c_str(), MOVEFILE_REPLACE_EXISTING); });
}

bool removeFile(const std::string &path) {
    return outwaitReaders([&] { return DeleteFileW(wideText(path).c_str()); });
}

std::string lastError() {
    const DWORD error = GetLastError();
    std::array<wchar_t, 512> text{};
    const DWORD size = FormatMessageW(FORMAT_MESSAGE_FROM_SYSTEM | FORMAT_MESSAGE_IGNORE_INSERTS, nullptr, error, 0,
                                      text.data(), static_cast<DWORD>(text.size()), nullptr);
    const std::string phrase = narrowText({text.data(), size});
    return size == 0 ? "error " + std::to_string(error) : phrase.substr(0, phrase.find_last_not_of(". \r\n") + 1);
}

} // namespace lastcall::os
