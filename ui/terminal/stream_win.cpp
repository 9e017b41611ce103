#include "ui/terminal/stream.h"

#include "core/hooks/terminal_modes.h"

#include <QString>
#include <QStringDecoder>

#include <array>

#include <windows.h>

namespace lastcall::terminal {
namespace {

HANDLE handleOf(Stream stream) {
    return GetStdHandle(stream == Stream::Out ? STD_OUTPUT_HANDLE : STD_ERROR_HANDLE);
}

bool isConsole(Stream stream) {
    DWORD mode = 0;
    return GetConsoleMode(handleOf(stream), &mode) != FALSE;
}

/// Writes UTF-16, so that the console's code page, which the user's shell shares, need not be changed.
bool writeToConsole(Stream stream, QByteArrayView bytes) {
    // A letter may be split between two writes.
    static auto *const decoders =
        new std::array{QStringDecoder(QStringDecoder::Utf8), QStringDecoder(QStringDecoder::Utf8)};
    const QString text = (*decoders)[stream == Stream::Out ? 0 : 1](bytes);
    DWORD written = 0;
    for (QStringView rest = text; !rest.isEmpty(); rest = rest.sliced(written))
        if (!WriteConsoleW(handleOf(stream), rest.utf16(), static_cast<DWORD>(rest.size()), &written, nullptr))
            return false;
    return true;
}

} // namespace

void prepareStreams() {
    for (const Stream stream : {Stream::Out, Stream::Error})
        if (DWORD mode = 0; GetConsoleMode(handleOf(stream), &mode))
            SetConsoleMode(handleOf(stream), mode | ENABLE_PROCESSED_OUTPUT | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
}

bool isTerminal(Stream stream) {
    DWORD mode = 0;
    return GetConsoleMode(handleOf(stream), &mode) && (mode & ENABLE_VIRTUAL_TERMINAL_PROCESSING) != 0;
}

bool isDiscarded(Stream stream) {
    const DWORD type = GetFileType(handleOf(stream));
    return (type == FILE_TYPE_CHAR || type == FILE_TYPE_UNKNOWN) && !isConsole(stream);
}

bool streamsAreOne() {
    // MinGW has no import library with this function.
    const auto found = GetProcAddress(GetModuleHandleW(L"kernelbase.dll"), "CompareObjectHandles");
    const auto same = reinterpret_cast<BOOL(WINAPI *)(HANDLE, HANDLE)>(reinterpret_cast<void (*)()>(found));
    return (isConsole(Stream::Out) && isConsole(Stream::Error)) ||
           (same && same(handleOf(Stream::Out), handleOf(Stream::Error)));
}

bool isInBackground() {
    return false;
}

std::optional<std::intptr_t> watchableDescriptor(Stream /*stream*/) {
    return std::nullopt; // The next write finds out.
}

bool writeAll(Stream stream, QByteArrayView bytes) {
    if (isConsole(stream))
        return writeToConsole(stream, bytes);
    for (DWORD written = 0; !bytes.isEmpty(); bytes = bytes.sliced(written))
        if (!WriteFile(handleOf(stream), bytes.data(), static_cast<DWORD>(bytes.size()), &written, nullptr))
            return false;
    return true;
}

void writeToTerminal(QByteArrayView bytes) {
    auto *const console = CreateFileW(L"CONOUT$", GENERIC_WRITE, FILE_SHARE_WRITE, nullptr, OPEN_EXISTING, 0, nullptr);
    if (console == INVALID_HANDLE_VALUE)
        return;
    const QString text = QString::fromUtf8(bytes);
    DWORD written = 0;
    WriteConsoleW(console, text.utf16(), static_cast<DWORD>(text.size()), &written, nullptr);
    CloseHandle(console);
}

struct SavedModes::Modes {
    std::function<void()> restore = hooks::saveTerminalModes();
};

SavedModes::SavedModes() : m_modes(std::make_unique<Modes>()) {}

SavedModes::~SavedModes() = default;

void SavedModes::restore() const {
    m_modes->restore();
}

} // namespace lastcall::terminal
