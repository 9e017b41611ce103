#pragma once

#include "ui/window/stack_page.h"

class QCheckBox;
class QFileDialog;

namespace lastcall::ui {

class Banner;
class RowView;

/// The app's one window: the list of stacks and the page of the chosen one, or the welcome page.
class MainWindow : public QWidget {
    Q_OBJECT

public:
    explicit MainWindow(Workspace &workspace);
    ~MainWindow() override;

    /// Shows it, in front and with the focus. For the token, see takeActivationToken().
    void present(const QString &activationToken = {});
    StackPage &showStack(OpenStack &stack);
    void addService();
    /// Asks for a folder.
    void openProject();
    void openStackFile();
    /// Offers a stack for a folder that has none.
    void proposeFor(const QString &folder);
    /// Dismisses every dialog and menu.
    void closeDialogs();

signals:
    void quitRequested();
    /// The user has asked to close the window. It is still open: the receiver hides it, or quits.
    void closeRequested();

protected:
    void closeEvent(QCloseEvent *event) override;
    void showEvent(QShowEvent *event) override;
    void hideEvent(QHideEvent *event) override;
    void dragEnterEvent(QDragEnterEvent *event) override;
    void dropEvent(QDropEvent *event) override;

private:
    QList<QAction *> makeChoices();
    QWidget *makeSidebar(const QList<QAction *> &choices);
    QMenu *makeMenu(QAction *demo);
    QCheckBox *makeLoginBox();
    QFileDialog *makeOpenDialog(const QString &title);
    void refresh();
    void dropPage();

    Workspace &m_workspace;
    RowView *m_list;
    Banner *m_complaints;
    QWidget *m_sidebar;
    QWidget *m_welcome;
    QLayout *m_content;
    StackPage *m_page = nullptr;
};

} // namespace lastcall::ui
