// Each copy of the library has a variable for the shared state, in a section of its own that is found by its name.
#include "core/hooks/library_copies.h"

#include <vector>

#include <mach-o/dyld.h>
#include <mach-o/getsect.h>

namespace lastcall::hooks {
namespace {

using StateVariable = std::atomic<ProcessState *>;

static_assert(ProcessState::layout == 1, "the section's name ends in the layout");
[[gnu::used, gnu::section("__DATA,__lastcall1")]] constinit StateVariable ownStateVariable = nullptr;

/// In the order of loading.
std::vector<StateVariable *> stateVariables() {
    std::vector<StateVariable *> variables;
    for (std::uint32_t image = 0; image < _dyld_image_count(); ++image) {
        const auto *header = reinterpret_cast<const mach_header_64 *>(_dyld_get_image_header(image));
        unsigned long size = 0;
        if (auto *data = header != nullptr ? getsectiondata(header, "__DATA", "__lastcall1", &size) : nullptr)
            variables.push_back(reinterpret_cast<StateVariable *>(data));
    }
    variables.push_back(&ownStateVariable);
    return variables;
}

} // namespace

ProcessState *agreeWithOtherCopies(ProcessState *offered) {
    const std::vector<StateVariable *> variables = stateVariables();
    ProcessState *agreed = offered;
    for (const StateVariable *variable : variables)
        if (ProcessState *held = *variable)
            agreed = held;
    // Copies that race to be the first all meet in the variable of the oldest, which may later be unloaded.
    for (StateVariable *variable : {variables.front(), &ownStateVariable})
        if (ProcessState *held = nullptr; !variable->compare_exchange_strong(held, agreed))
            agreed = held;
    return agreed;
}

} // namespace lastcall::hooks
