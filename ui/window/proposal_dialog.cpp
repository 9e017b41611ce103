#include "ui/window/proposal_dialog.h"

#include "core/config/values.h"
#include "core/projects/stack_text.h"
#include "ui/model/background.h"
#include "ui/model/wording.h"
#include "ui/model/workspace.h"
#include "ui/style/panels.h"

#include <QCheckBox>
#include <QDialogButtonBox>
#include <QDir>
#include <QLineEdit>
#include <QScreen>
#include <QScrollArea>
#include <QStyle>

#include <algorithm>

namespace lastcall::ui {

ProposalDialog::ProposalDialog(Workspace &workspace, const QString &folder, QWidget *parent)
    : QDialog(parent), m_workspace(workspace), m_folder(folder), m_explanation(paragraph({}, Tone::Muted)),
      m_choices(new QScrollArea), m_command(new QLineEdit), m_notes(new Banner), m_problem(new Banner),
      m_save(new Button(tr("Save without starting"))),
      m_start(new Button(tr("Start"), Glyph::Play, Button::Look::Primary)) {
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle(tr("Set up %1").arg(QDir(folder).dirName()));
    m_choices->setFrameShape(QFrame::NoFrame);
    m_choices->setFocusPolicy(Qt::NoFocus);
    m_choices->setWidgetResizable(true);
    m_choices->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    m_choices->hide();
    m_command->setAccessibleName(tr("A command of your own"));
    m_command->setPlaceholderText(tr("A command of your own"));
    auto *buttons = new QDialogButtonBox;
    buttons->addButton(m_start, QDialogButtonBox::AcceptRole);
    buttons->addButton(m_save, QDialogButtonBox::ActionRole);
    buttons->addButton(new Button(tr("Cancel")), QDialogButtonBox::RejectRole);
    QBoxLayout *heading = column({new Label(windowTitle(), Tone::Normal, 1.3, true), m_explanation}, 4);
    QBoxLayout *top = row({column({new Emblem(44, {Glyph::Folder, Tone::Accent}), {}}), {heading, 1}}, 14);
    setLayout(column({top, {m_choices, 1}, m_command, m_notes, m_problem, buttons}, 14, {20, 20, 20, 16}));
    m_start->setDefault(true);

    connect(m_command, &QLineEdit::textChanged, this, &ProposalDialog::refresh);
    connect(m_start, &Button::clicked, this, [this] { save(true); });
    connect(m_save, &Button::clicked, this, [this] { save(false); });
    connect(buttons, &QDialogButtonBox::rejected, this, &ProposalDialog::reject);
    // Which programs are installed can be told only from the PATH of the user's shell.
    if (workspace.environment().isSettled()) {
        survey();
    } else {
        m_explanation->setText(tr("Waiting for your shell…"));
        connect(&workspace.environment(), &ShellEnvironment::settled, this, &ProposalDialog::survey,
                Qt::SingleShotConnection);
    }
    refresh();
    fitToContents();
}

void ProposalDialog::reject() {
    if (!m_saving)
        QDialog::reject();
}

QString ProposalDialog::stackFile() const {
    return QDir(m_folder).filePath("lastcall.yaml");
}

void ProposalDialog::survey() {
    m_explanation->setText(tr("Looking through %1…").arg(Wording::path(m_folder)));
    inBackground(
        this,
        [where = m_folder, variables = m_workspace.environment().variables()] {
            return projects::propose(where, variables);
        },
        [this](const projects::Proposal &proposal) { showProposal(proposal); });
}

void ProposalDialog::showProposal(const projects::Proposal &proposal) {
    m_proposal = proposal;
    const bool found = !proposal.services.isEmpty();
    m_explanation->setText(
        found ? tr("Nothing has run yet. Start runs the checked services, and saves them in\n%1")
                    .arg(Wording::path(stackFile()))
              : tr("Lastcall found nothing to run in %1. It knows %2. Type the command that runs this project.")
                    .arg(Wording::path(m_folder), projects::knownKinds().join(", ")));
    QBoxLayout *list = column({}, 14, {14, 12, 14, 14});
    for (qsizetype at = 0; at < proposal.services.size(); ++at)
        list->addWidget(makeChoice(at));
    list->addStretch();
    m_choices->setWidget(new Card(list));
    m_choices->setVisible(found);
    m_notes->present({Glyph::Alert, Tone::Busy}, proposal.notes.join('\n'));
    refresh();
    QWidget *previous = m_start;
    for (QCheckBox *box : m_choices->findChildren<QCheckBox *>())
        setTabOrder(std::exchange(previous, box), box);
    setTabOrder(previous, m_command);
    if (m_start->isEnabled() && m_command->text().isEmpty())
        m_start->setFocus();
    else
        m_command->setFocus();
    fitToContents();
}

QWidget *ProposalDialog::makeChoice(qsizetype at) {
    const projects::Candidate &service = m_proposal->services.at(at);
    const QString line = projects::onOneLine(config::displayText(service.command));
    const QString comment = projects::onOneLine(service.comment);
    auto *box = new QCheckBox(withoutMnemonics(service.name));
    box->setFont(scaledFont(font(), 1, true));
    box->setChecked(service.chosen);
    box->setAccessibleDescription(line + '\n' + comment);
    connect(box, &QCheckBox::toggled, this, [this, at](bool checked) {
        m_proposal->services[at].chosen = checked;
        refresh();
    });
    Label *command = paragraph(line);
    command->setFont(fixedFont());
    const int indent =
        style()->pixelMetric(QStyle::PM_IndicatorWidth) + style()->pixelMetric(QStyle::PM_CheckBoxLabelSpacing);
    return boxed(column({row({box, {}, new Label(projects::onOneLine(service.source), Tone::Muted)}),
                         column({command, paragraph(comment, Tone::Muted)}, 2, {indent, 0, 0, 0})},
                        2));
}

void ProposalDialog::refresh() {
    const bool any = m_proposal && (m_proposal->chosenCount() > 0 || !m_command->text().trimmed().isEmpty());
    m_start->setEnabled(any);
    m_save->setEnabled(any);
}

void ProposalDialog::fitToContents() {
    const QSize room = screen()->availableSize() * 0.85;
    const int wide = std::min(fontMetrics().averageCharWidth() * 100, room.width());
    const QMargins margins = layout()->contentsMargins();
    const int inner = wide - margins.left() - margins.right();
    const int listed = m_choices->isHidden() ? 0 : m_choices->widget()->heightForWidth(inner);
    // A scroll area asks for a height of its own, so the rest is measured with the list held at the one that it needs.
    m_choices->setFixedHeight(listed);
    const int tall = std::min(layout()->totalHeightForWidth(wide), room.height());
    m_choices->setMinimumHeight(std::min(listed, fontMetrics().lineSpacing() * 4));
    m_choices->setMaximumHeight(QWIDGETSIZE_MAX);
    layout()->activate();
    const int grown = tall - height();
    resize(wide, tall);
    if (isVisible())
        move(x(), std::max(screen()->availableGeometry().top(), y() - (grown / 2)));
}

void ProposalDialog::save(bool starts) {
    if (std::exchange(m_saving, true))
        return;
    projects::Proposal chosen = *m_proposal;
    if (const QString line = m_command->text().trimmed(); !line.isEmpty())
        chosen.addCommand(line);
    const QString file = stackFile();
    inBackground(
        this, [chosen, file] { return projects::writeStack(chosen, file); },
        [this, file, starts](const std::optional<QString> &problem) {
            m_saving = false;
            if (problem) {
                m_problem->present({Glyph::Alert, Tone::Bad}, *problem);
                fitToContents();
                return;
            }
            accept();
            if (OpenStack *stack = m_workspace.open(file); stack && starts)
                stack->start();
        });
}

} // namespace lastcall::ui
