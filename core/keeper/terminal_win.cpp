#include "core/keeper/terminal_win.h"

#include "core/keeper/host_win.h"
#include "core/os/file.h"

namespace lastcall::keeper {
namespace {

constexpr std::chrono::milliseconds longestLastWrite{250};
constexpr DWORD closeCheckMilliseconds = 100;
constexpr std::chrono::seconds longestClose{2};

using CreateConsole = HRESULT(WINAPI *)(COORD, HANDLE, HANDLE, DWORD, void **);
using ResizeConsole = HRESULT(WINAPI *)(void *, COORD);
using CloseConsole = void(WINAPI *)(void *);

/// These are looked up by name, because Windows 10 has them only from version 1809.
template <typename Function>
Function kernelFunction(const char *name) {
    return reinterpret_cast<Function>(reinterpret_cast<void *>(GetProcAddress(GetModuleHandleW(L"kernel32"), name)));
}

COORD consoleSize(screen::Size size) {
    return {static_cast<SHORT>(size.columns), static_cast<SHORT>(size.rows)};
}

DWORD WINAPI closeConsole(void *console) {
    kernelFunction<CloseConsole>("ClosePseudoConsole")(console);
    return 0;
}

/// Takes as much as the pipe will, since one write takes only so much and may be over at once.
std::optional<std::size_t> writeMost(os::Pipe &pipe, std::string_view bytes) {
    std::size_t taken = 0;
    while (taken < bytes.size()) {
        const std::optional<std::size_t> count = pipe.write(bytes.substr(taken));
        if (!count)
            return std::nullopt;
        if (*count == 0)
            break;
        taken += *count;
    }
    return taken;
}

} // namespace

class PseudoConsole::PipeViewer final : public ViewerLink {
public:
    PipeViewer(os::Handle pipe, std::vector<const PipeViewer *> &all) : m_pipe(std::move(pipe)), m_all(all) {
        all.push_back(this);
    }
    PipeViewer(const PipeViewer &) = delete;
    ~PipeViewer() override { std::erase(m_all, this); }

    std::size_t send(std::string_view bytes) override {
        const std::size_t taken = writeMost(m_pipe, bytes).value_or(bytes.size());
        m_full = taken < bytes.size();
        return taken;
    }
    /// The pipe holds nothing by itself: what the viewer has not read when it closes is lost.
    void sendLast(std::string_view bytes) override {
        const auto end = Clock::now() + longestLastWrite;
        const auto isRead = [&] {
            const auto left = std::chrono::ceil<std::chrono::milliseconds>(end - Clock::now()).count();
            return left > 0 && WaitForSingleObject(m_pipe.writable(), static_cast<DWORD>(left)) == WAIT_OBJECT_0;
        };
        while (isRead() && !bytes.empty())
            bytes.remove_prefix(send(bytes));
    }
    std::optional<std::string_view> receive() override { return m_pipe.read(); }

    void addEvents(std::vector<HANDLE> &events) const {
        events.insert(events.end(), {m_pipe.readable(), m_full ? m_pipe.writable() : nullptr});
    }

private:
    os::Pipe m_pipe;
    std::vector<const PipeViewer *> &m_all;
    bool m_full = false;
};

std::optional<std::string> PseudoConsole::open(const Context & /*context*/, Launch &launch) {
    const auto create = kernelFunction<CreateConsole>("CreatePseudoConsole");
    if (!create)
        return "Windows has terminals for programs only from Windows 10, version 1809";
    os::PipeEnds input = os::makePipe(0);
    os::PipeEnds output = os::makePipe(0);
    if (!input.ours || !output.ours)
        return os::lastError();
    const HRESULT result = create(consoleSize(launch.size), input.theirs.get(), output.theirs.get(), 0, &m_console);
    if (FAILED(result)) {
        m_console = nullptr;
        SetLastError(static_cast<DWORD>(HRESULT_CODE(result)));
        return os::lastError();
    }
    m_input.emplace(std::move(input.ours));
    m_output.emplace(std::move(output.ours));
    return std::nullopt;
}

void PseudoConsole::resize(screen::Size size) {
    if (m_console)
        kernelFunction<ResizeConsole>("ResizePseudoConsole")(m_console, consoleSize(size));
}

std::size_t PseudoConsole::type(std::string_view keys) {
    const std::size_t taken = writeMost(*m_input, keys).value_or(keys.size());
    m_inputFull = taken < keys.size();
    return taken;
}

std::unique_ptr<ViewerLink> PseudoConsole::connect(const std::string &address) {
    os::Handle pipe = connectToOwnProcess(address);
    return pipe ? std::make_unique<PipeViewer>(std::move(pipe), m_viewers) : nullptr;
}

void PseudoConsole::addEvents(std::vector<HANDLE> &events) const {
    if (m_inputFull)
        events.push_back(m_input->writable());
    for (const PipeViewer *viewer : m_viewers)
        viewer->addEvents(events);
}

void PseudoConsole::close(const std::function<void()> &readOutput) {
    if (!m_console)
        return;
    // Closing ends every process that is attached, as the keeper is if it has sent Ctrl+C.
    FreeConsole();
    // ClosePseudoConsole() waits until its last output has been read, so it gets a thread.
    const os::Handle closer(CreateThread(nullptr, 0, closeConsole, std::exchange(m_console, nullptr), 0, nullptr));
    for (const auto end = Clock::now() + longestClose; m_output && Clock::now() < end; readOutput())
        WaitForSingleObject(m_output->readable(), closeCheckMilliseconds);
}

} // namespace lastcall::keeper
