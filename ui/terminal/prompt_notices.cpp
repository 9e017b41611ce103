#include "ui/terminal/prompt_notices.h"

namespace lastcall::terminal {

bool PromptNotices::isNews(const control::ServiceStatus &service, TimePoint now) {
    constexpr std::chrono::seconds soon{10};
    const auto told = m_told.find(service.name);
    const bool known = told != m_told.end() && told->pid == service.pid;
    if (!service.prompt) {
        if (known && !told->answeredAt)
            told->answeredAt = now;
        return false;
    }
    if (known && service.prompt->startsWith(told->prompt) && now - told->answeredAt.value_or(now) < soon) {
        told->answeredAt.reset();
        return false;
    }
    m_told.insert(service.name, {service.pid, *service.prompt});
    return true;
}

} // namespace lastcall::terminal
