// empty_hooks COUNT [count]: registers that many hooks, says "ready", and waits for a signal.
// With a second argument each hook prints a dot, to show that they all run.
#include <lastcall/runtime.h>

#include <iostream>
#include <thread>

int main(int argc, char **argv) {
    const int hooks = argc > 1 ? std::stoi(argv[1]) : 0;
    const bool counting = argc > 2;
    lastcall::Runtime runtime;
    for (int number = 0; number < hooks; ++number)
        runtime.addHook({.name = "hook " + std::to_string(number)}, [counting](lastcall::HookContext &) {
            if (counting)
                std::cout << '.';
        });
    std::cout << "ready" << std::endl;
    std::this_thread::sleep_for(std::chrono::hours(1));
}
