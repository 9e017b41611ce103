#include "core/hooks/library_copies.h"

#include <system_error>

#include <dlfcn.h>
#include <pthread.h>

namespace lastcall::hooks {

void keepThisCopyLoaded() {
    static constinit std::atomic<bool> kept = false;
    Dl_info module{};
    if (kept.exchange(true) || dladdr(&kept, &module) == 0)
        return;
    // Found by name, because glibc warns of any mention of dlopen in a program that is linked statically.
    const auto load = reinterpret_cast<void *(*)(const char *, int)>(dlsym(RTLD_DEFAULT, "dlopen"));
    // It fails for the program itself, which stays anyway. The error must not be left for the program to find.
    if (load == nullptr || load(module.dli_fname, RTLD_LAZY | RTLD_NOLOAD | RTLD_NODELETE) == nullptr)
        dlerror();
}

std::uintptr_t newThreadSlot() {
    pthread_key_t key{};
    if (const int error = pthread_key_create(&key, nullptr))
        throw std::system_error(error, std::generic_category(), "cannot make a slot for each thread");
    return key;
}

void freeThreadSlot(std::uintptr_t slot) {
    pthread_key_delete(static_cast<pthread_key_t>(slot));
}

void *threadSlotValue(std::uintptr_t slot) {
    return pthread_getspecific(static_cast<pthread_key_t>(slot));
}

void setThreadSlotValue(std::uintptr_t slot, void *value) {
    pthread_setspecific(static_cast<pthread_key_t>(slot), value);
}

} // namespace lastcall::hooks
