// Has a plugin do what the words of the variable ACTS_WHILE_LOADING say, from the constructor of a static object.
#include <cstdlib>
#include <sstream>

extern "C" void pluginCopy(const char *word);

namespace {

// NOLINTNEXTLINE(cert-err58-cpp): one of the acts is to throw here.
[[maybe_unused]] const bool acted = [] {
    const char *words = std::getenv("ACTS_WHILE_LOADING");
    std::istringstream acts(words != nullptr ? words : "");
    for (std::string word; acts >> word;)
        pluginCopy(word.c_str());
    return true;
}();

} // namespace
