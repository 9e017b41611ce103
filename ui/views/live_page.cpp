#include "ui/views/live_page.h"

namespace lastcall::ui {

LivePage::LivePage(OpenStack &stack) : m_stack(stack) {
    connect(&stack, &OpenStack::changed, this, &LivePage::refreshIfShown);
}

void LivePage::refreshIfShown() {
    if (m_shown)
        refresh();
}

void LivePage::showEvent(QShowEvent * /*event*/) {
    m_shown = true;
    refresh();
}

void LivePage::hideEvent(QHideEvent * /*event*/) {
    m_shown = false;
    rest();
}

} // namespace lastcall::ui
