#pragma once

#include "ui/edit/draft.h"

#include <QDialog>
#include <QTimer>

class QCheckBox;

namespace lastcall::ui {

class Banner;
class Button;
class EntryForm;

/// Adds or changes a service, a hook or a group. It checks the whole stack as the user types, and is accepted once the
/// files have been written.
class EntryDialog : public QDialog {
    Q_OBJECT

public:
    EntryDialog(const EditSubject &subject, QWidget *parent);

signals:
    /// `toStart` is the new service, if the user has asked for it to be started.
    void saved(const QString &toStart);

private:
    static QString titleFor(const EditSubject &subject);
    QLayout *makeHeading();
    QLayout *makeFooter();
    Draft draft() const;
    void allowSaving(bool allowed);
    void askGit();
    void check();
    void showCheck(const Draft::Checked &checked);
    void save(bool thenStart);
    void catchUpWith(const edit::FileStates &files);

    EntryForm *m_form;
    Banner *m_status;
    QCheckBox *m_local;
    QList<Button *> m_saveButtons; ///< The first is the default.
    QTimer m_checkSoon;
    int m_generation = 0;
    bool m_saving = false;
    std::optional<bool> m_gitTracksLocalFile; ///< Nothing until git has been asked.
};

} // namespace lastcall::ui
