#pragma once

#include "core/projects/proposal.h"

#include <QDialog>

class QLineEdit;
class QScrollArea;

namespace lastcall::ui {

class Banner;
class Button;
class Label;
class Workspace;

/// Offers the services that a folder with no stack file seems to have. Nothing is written or run until the user agrees.
class ProposalDialog : public QDialog {
    Q_OBJECT

public:
    ProposalDialog(Workspace &workspace, const QString &folder, QWidget *parent);

    const QString &folder() const { return m_folder; }
    void reject() override;

private:
    QString stackFile() const;
    void survey();
    void showProposal(const projects::Proposal &proposal);
    QWidget *makeChoice(qsizetype at);
    void refresh();
    void fitToContents();
    void save(bool starts);

    Workspace &m_workspace;
    QString m_folder;
    std::optional<projects::Proposal> m_proposal;
    bool m_saving = false;
    Label *m_explanation;
    QScrollArea *m_choices;
    QLineEdit *m_command;
    Banner *m_notes;
    Banner *m_problem;
    Button *m_save;
    Button *m_start;
};

} // namespace lastcall::ui
