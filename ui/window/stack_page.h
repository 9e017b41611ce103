#pragma once

#include "ui/views/live_page.h"

class QStackedLayout;

namespace lastcall::ui {

class Button;
class Label;
class ServicesPage;
class StackBanners;
class Tabs;
class Workspace;

/// All that the window shows of one stack.
class StackPage : public LivePage {
    Q_OBJECT

public:
    enum class Tab { Services, Hooks, History };

    StackPage(Workspace &workspace, OpenStack &stack);

    Tab tab() const;
    void showTab(Tab tab);
    void showService(const QString &name);
    void showTerminal(const QString &service);

protected:
    void refresh() override;
    bool event(QEvent *event) override;

private:
    QMenu *makeMenu();
    void showProgress(bool shown);

    Workspace &m_workspace;
    Label *m_name;
    Label *m_summary;
    Button *m_start;
    Button *m_stop;
    StackBanners *m_banners;
    Tabs *m_tabs;
    ServicesPage *m_services;
    QStackedLayout *m_hookFaces;
};

} // namespace lastcall::ui
