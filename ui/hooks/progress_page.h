#pragma once

#include "ui/views/live_page.h"

namespace lastcall::ui {

class Button;
class Emblem;
class Gauge;
class Label;
class RowView;
struct Row;

/// A shutdown as it goes on, and how it ended.
class ProgressPage : public LivePage {
    Q_OBJECT

public:
    explicit ProgressPage(OpenStack &stack);

signals:
    /// The user has seen enough of a shutdown that is over.
    void dismissed();

protected:
    void refresh() override;
    void rest() override { m_tick.stop(); }

private:
    static Row rowFor(const store::StepReport &step, std::chrono::milliseconds elapsed);
    static QString holdUp(const store::Report &report);
    void refreshSummary(const store::Report &report, std::chrono::milliseconds elapsed);
    /// The selected step if it has not ended, else the one that has been at work longest.
    QString stepToSkip() const;

    Emblem *m_emblem;
    Label *m_title;
    Label *m_holdUp;
    Label *m_clock;
    Label *m_clockCaption;
    Label *m_count;
    Gauge *m_gauge;
    RowView *m_steps;
    Button *m_skip;
    Button *m_force;
    Button *m_back;
    QString m_inView;
    QTimer m_tick;
};

} // namespace lastcall::ui
