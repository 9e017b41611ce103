#pragma once

#include "ui/model/open_stack.h"
#include "ui/model/preferences.h"
#include "ui/model/shell_environment.h"

namespace lastcall::ui {

/// Every stack that the app shows: those that the user opened, which are remembered, and those found running.
class Workspace : public QObject {
    Q_OBJECT

public:
    /// `shell` is as for ShellEnvironment.
    explicit Workspace(const QString &shell);
    ~Workspace() override;

    Preferences &preferences() { return m_preferences; }
    const ShellEnvironment &environment() const { return m_environment; }
    const QList<OpenStack *> &stacks() const { return m_stacks; }
    /// The stack's name and, if another stack has that name too, as checkouts of one project may, its folder's.
    QString labelOf(const OpenStack &stack) const;
    Health health() const;

    /// Remembers the stack, and starts nothing. `path` is its file, or a folder that has one.
    /// Gives nothing, and complains, when there is no such file.
    OpenStack *open(const QString &path);
    /// Copies the demo to the user's data folder, where an earlier copy keeps its changes, and opens and starts it.
    void openDemo();
    /// The file for services that belong to no project. It need not exist.
    static QString personalStackFile();
    static QString preferencesFile();
    /// Takes a stack that is not active off the list. Its files stay.
    void forget(OpenStack *stack);

    bool startsWithLastcall(const OpenStack &stack) const;
    void setStartsWithLastcall(const OpenStack &stack, bool starts);
    void setStartsAtLogin(bool starts);

    /// Errors that belong to no one stack. They stay until the user dismisses them.
    const QStringList &complaints() const { return m_complaints; }
    void complain(const QString &message);
    void dismissComplaints();

    /// Shuts down the stacks that this app started or, with `everyStack`, all. Leads to left(). May be called again.
    void leave(const control::StackClient::DownOptions &options, bool everyStack = false);
    bool isLeaving() const { return m_leaving; }

signals:
    void stackAdded(lastcall::ui::OpenStack *stack);
    /// It is off the list, and about to be deleted.
    void stackRemoved(lastcall::ui::OpenStack *stack);
    /// The user has opened this stack, so the window should show it.
    void stackOpened(lastcall::ui::OpenStack *stack);
    /// The list of stacks, one of the stacks or the complaints have changed.
    void changed();
    void complained(const QString &message);
    void loginItemChanged();
    /// `clean` says that every step of every shutdown was done.
    void left(bool clean);

private:
    OpenStack *add(const QString &file);
    void remember(const OpenStack &stack);
    void dropIfGone(OpenStack *stack);
    void findRunningStacks();
    void finishLeaving();
    void shellFailed(const QString &message);
    void shellRecovered();

    Preferences m_preferences;
    ShellEnvironment m_environment;
    QList<OpenStack *> m_stacks;
    QFileSystemWatcher m_announcements;
    QStringList m_complaints;
    QString m_shellComplaint;
    QList<OpenStack *> m_awaited;
    bool m_leaving = false;
    bool m_leftClean = true;
};

} // namespace lastcall::ui
