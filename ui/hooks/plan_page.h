#pragma once

#include "ui/views/live_page.h"

namespace lastcall::ui {

class Button;
class Label;
class RowView;
struct Row;

/// The shutdown that would run now, step by step, and what would set it off.
class PlanPage : public LivePage {
    Q_OBJECT

public:
    explicit PlanPage(OpenStack &stack);

protected:
    void refresh() override;
    void resizeEvent(QResizeEvent *event) override;

private:
    Row rowFor(const control::PlannedStep &step) const;
    QList<Row> triggerRows() const;
    std::optional<control::PlannedStep> selectedHook() const;
    void refreshButtons();
    void removeSelected();

    RowView *m_steps;
    RowView *m_triggers;
    Label *m_deadline;
    Button *m_edit;
    Button *m_remove;
};

} // namespace lastcall::ui
