#pragma once

#include "ui/model/complaints.h"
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
    /// Gives nothing when there is no such file, and complains. For a folder with no stack, or a file such as
    /// package.json that stands for one, it gives nothing and emits proposalWanted().
    OpenStack *open(const QString &path);
    /// The same for several, of which one's success does not take back the complaint about another.
    void openAll(const QStringList &paths, bool starts);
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

    /// Errors that belong to no one stack. Each stays while it holds, or until the user dismisses it.
    QStringList complaints() const { return m_complaints.messages(); }
    /// What the user has just asked for has failed.
    void complain(const QString &message) { m_complaints.add(Complaints::Topic::Action, message); }
    /// The user has turned to something else, so what complain() was told is no longer news.
    void moveOn() { m_complaints.retract(Complaints::Topic::Action); }
    void dismissComplaints() { m_complaints.dismissAll(); }

    /// Shuts down the stacks that this app started or, with `everyStack`, all. Leads to left(). May be called again.
    void leave(const control::StackClient::DownOptions &options, bool everyStack = false);
    bool isLeaving() const { return m_leaving; }

signals:
    void stackAdded(lastcall::ui::OpenStack *stack);
    /// It is off the list, and about to be deleted.
    void stackRemoved(lastcall::ui::OpenStack *stack);
    /// The user has opened this stack, so the window should show it.
    void stackOpened(lastcall::ui::OpenStack *stack);
    /// The user has opened a folder that has no stack file.
    void proposalWanted(const QString &folder);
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
    Complaints m_complaints;
    QList<OpenStack *> m_awaited;
    bool m_leaving = false;
    bool m_leftClean = true;
};

} // namespace lastcall::ui
