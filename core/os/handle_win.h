#pragma once

#include <string>
#include <string_view>
#include <utility>

#include <windows.h>

namespace lastcall::os {

/// Owns a kernel handle. Both of Windows' values for "none" make an empty one.
class Handle {
public:
    Handle() = default;
    explicit Handle(HANDLE handle) : m_handle(handle == INVALID_HANDLE_VALUE ? nullptr : handle) {}
    Handle(Handle &&other) noexcept : m_handle(std::exchange(other.m_handle, nullptr)) {}
    Handle &operator=(Handle &&other) noexcept {
        std::swap(m_handle, other.m_handle);
        return *this;
    }
    ~Handle() {
        // Handles are closed on the way out of a failure, whose error code the caller has yet to read.
        const DWORD error = GetLastError();
        if (m_handle)
            CloseHandle(m_handle);
        SetLastError(error);
    }

    explicit operator bool() const { return m_handle != nullptr; }
    HANDLE get() const { return m_handle; }
    HANDLE release() { return std::exchange(m_handle, nullptr); }
    /// For an event, that it is set; for a process, that it has ended.
    bool signalled(DWORD milliseconds = 0) const {
        return WaitForSingleObject(m_handle, milliseconds) == WAIT_OBJECT_0;
    }

private:
    HANDLE m_handle = nullptr;
};

/// UTF-8 as UTF-16. Bytes that are not UTF-8 become replacement characters.
inline std::wstring wideText(std::string_view text) {
    const int size = static_cast<int>(text.size());
    std::wstring wide(text.size(), L'\0');
    wide.resize(static_cast<std::size_t>(MultiByteToWideChar(CP_UTF8, 0, text.data(), size, wide.data(), size)));
    return wide;
}

/// UTF-16 as UTF-8.
inline std::string narrowText(std::wstring_view wide) {
    std::string text(wide.size() * 3, '\0');
    text.resize(
        static_cast<std::size_t>(WideCharToMultiByte(CP_UTF8, 0, wide.data(), static_cast<int>(wide.size()),
                                                     text.data(), static_cast<int>(text.size()), nullptr, nullptr)));
    return text;
}

} // namespace lastcall::os
