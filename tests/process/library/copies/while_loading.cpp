// Has a plugin do what the variable ACT_WHILE_LOADING says, from the constructor of a static object.
#include <cstdlib>

extern "C" void pluginCopy(const char *word);

namespace {

// NOLINTNEXTLINE(cert-err58-cpp): one of the acts is to throw here.
[[maybe_unused]] const bool acted = [] {
    const char *word = std::getenv("ACT_WHILE_LOADING");
    if (word != nullptr)
        pluginCopy(word);
    return word != nullptr;
}();

} // namespace
