#pragma once

#include <string>
#include <string_view>

namespace lastcall::keeper {

/// Follows output and knows its latest line that is not blank, finished or not. A carriage return ends a line too,
/// as progress bars use it. Only the start of a long line is kept.
class LastLineTracker {
public:
    void feed(std::string_view bytes);
    const std::string &text() const;

private:
    void extend(std::string_view bytes);

    std::string m_finished;
    std::string m_open;
};

} // namespace lastcall::keeper
