#pragma once

#include "ui/edit/editing.h"
#include "ui/services/service_actions.h"
#include "ui/views/live_page.h"

class QSplitter;

namespace lastcall::ui {

class Button;
class LogPane;
class ServiceTable;
class Tabs;
class TerminalPane;

/// The table of a stack's services, with their logs or a terminal beside it or, in a narrow window, below.
class ServicesPage : public LivePage {
    Q_OBJECT

public:
    explicit ServicesPage(OpenStack &stack);

    /// Shows the service's log.
    void showService(const QString &name);
    /// Shows the service's terminal, and gives it the keyboard.
    void showTerminal(const QString &name);

protected:
    void refresh() override;
    void rest() override;
    void resizeEvent(QResizeEvent *event) override;

private:
    enum Output { LogTab, TerminalTab };

    QLayout *makeToolbar();
    QWidget *makeOutputCard();
    void answerPrompt();
    void refreshButtons();
    void showContextMenu(const QPoint &where);
    EntryKind selectedKind() const;
    /// The selected row's name in the stack file: "web" for the replica "web.2".
    QString selectedEntry() const;

    ServiceTable *m_table;
    LogPane *m_logs;
    TerminalPane *m_terminal;
    Tabs *m_outputs;
    QSplitter *m_splitter;
    QList<std::pair<ServiceAction, Button *>> m_actions;
    Button *m_edit = nullptr;
    Button *m_remove = nullptr;
};

} // namespace lastcall::ui
