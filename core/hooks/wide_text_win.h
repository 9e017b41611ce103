#pragma once

#include <string>

#include <windows.h>

namespace lastcall::hooks {

/// UTF-8 as UTF-16. Bytes that are not UTF-8 become replacement characters.
inline std::wstring wideText(const std::string &text) {
    const int size = static_cast<int>(text.size());
    std::wstring wide(text.size(), L'\0');
    wide.resize(static_cast<std::size_t>(MultiByteToWideChar(CP_UTF8, 0, text.data(), size, wide.data(), size)));
    return wide;
}

} // namespace lastcall::hooks
