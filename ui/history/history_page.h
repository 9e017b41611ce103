#pragma once

#include "ui/views/live_page.h"

class QStackedLayout;

namespace lastcall::ui {

class Banner;
class Button;
class Emblem;
class Label;
class RowView;

/// Past shutdowns, each as a timeline.
class HistoryPage : public LivePage {
    Q_OBJECT

public:
    explicit HistoryPage(OpenStack &stack);

protected:
    void refresh() override;

private:
    Button *makeRehearseButton();
    void showSelected();

    QStackedLayout *m_faces;
    RowView *m_list;
    RowView *m_timeline;
    Emblem *m_emblem;
    Label *m_title;
    Label *m_verdict;
    Banner *m_notes;
    Label *m_legend;
    QList<Button *> m_rehearse;
};

/// Asks, and then rehearses.
void offerRehearsal(QWidget *parent, OpenStack &stack);

} // namespace lastcall::ui
