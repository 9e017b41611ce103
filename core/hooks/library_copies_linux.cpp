// Each copy of the library has a variable for the shared state, and an ELF note that says where that variable is.
// Notes are loaded with their module and listed in its program headers, so they are found even where the module is
// stripped and exports nothing.
#include "core/hooks/library_copies.h"

#include <cstring>
#include <span>
#include <string_view>

#include <link.h>

extern "C" {
[[gnu::used, gnu::visibility("hidden")]] constinit std::atomic<lastcall::hooks::ProcessState *> lastcallState = nullptr;
}

// The sizes of the name and the contents, the type, the name, and the contents: the distance to the variable.
static_assert(lastcall::hooks::ProcessState::layout == 1, "the note's type is the layout");
asm(R"(
    .pushsection .note.lastcall, "a", %note
    .balign 4
    .long 9, 4, 1
    .asciz "Lastcall"
    .balign 4
    .long lastcallState - .
    .popsection
)");

namespace lastcall::hooks {
namespace {

using StateVariable = std::atomic<ProcessState *>;

/// Null if none of these notes is ours.
StateVariable *variableInNotes(std::uintptr_t start, std::size_t size, std::size_t alignment) {
    constexpr std::string_view owner("Lastcall\0", 9);
    const auto padded = [&](std::size_t offset) { return (offset + alignment - 1) / alignment * alignment; };
    const auto at = [&](std::size_t offset) { return reinterpret_cast<const char *>(start + offset); };
    for (std::size_t offset = 0; offset + sizeof(ElfW(Nhdr)) <= size;) {
        ElfW(Nhdr) note{};
        std::memcpy(&note, at(offset), sizeof note);
        const std::size_t name = offset + sizeof note;
        const std::size_t contents = padded(name + note.n_namesz);
        offset = padded(contents + note.n_descsz);
        std::int32_t distance = 0;
        if (offset > size || note.n_type != ProcessState::layout || note.n_descsz != sizeof distance ||
            std::string_view(at(name), note.n_namesz) != owner)
            continue;
        std::memcpy(&distance, at(contents), sizeof distance);
        return reinterpret_cast<StateVariable *>(start + contents + static_cast<std::uintptr_t>(distance));
    }
    return nullptr;
}

/// Shows each copy's variable to `visit`, in the order of loading, until that returns true.
template <typename Visit>
void visitStateVariables(Visit visit) {
    const auto visitModule = [](dl_phdr_info *module, std::size_t, void *function) {
        for (const ElfW(Phdr) & segment : std::span(module->dlpi_phdr, module->dlpi_phnum)) {
            if (segment.p_type != PT_NOTE)
                continue;
            if (StateVariable *variable =
                    variableInNotes(module->dlpi_addr + segment.p_vaddr, segment.p_memsz, segment.p_align == 8 ? 8 : 4))
                return (*static_cast<Visit *>(function))(*variable) ? 1 : 0;
        }
        return 0;
    };
    dl_iterate_phdr(visitModule, &visit);
}

} // namespace

ProcessState *agreeWithOtherCopies(ProcessState *offered) {
    ProcessState *agreed = nullptr;
    visitStateVariables([&](const StateVariable &variable) {
        agreed = variable;
        return agreed != nullptr;
    });
    const auto settleIn = [&](StateVariable &variable) {
        ProcessState *held = nullptr;
        ProcessState *wanted = agreed != nullptr ? agreed : offered;
        agreed = variable.compare_exchange_strong(held, wanted) ? wanted : held;
        return true;
    };
    // Copies that race to be the first all meet in the variable of the oldest.
    visitStateVariables(settleIn);
    // The oldest may be unloaded.
    settleIn(lastcallState);
    return agreed;
}

} // namespace lastcall::hooks
