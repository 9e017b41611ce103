#include "ui/edit/entry_dialog.h"

#include "ui/edit/entry_form.h"
#include "ui/language/engine_phrases.h"
#include "ui/model/background.h"
#include "ui/model/wording.h"
#include "ui/style/panels.h"

#include <QCheckBox>
#include <QDialogButtonBox>
#include <QFileInfo>
#include <QScreen>
#include <QShortcut>

namespace lastcall::ui {

EntryDialog::EntryDialog(const EditSubject &subject, QWidget *parent)
    : QDialog(parent), m_form(new EntryForm(subject)), m_status(new Banner), m_local(new QCheckBox) {
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle(titleFor(subject));
    m_checkSoon.setSingleShot(true);
    m_checkSoon.setInterval(150);
    connect(&m_checkSoon, &QTimer::timeout, this, &EntryDialog::check);
    connect(m_form, &EntryForm::edited, &m_checkSoon, qOverload<>(&QTimer::start));
    connect(m_form, &EntryForm::refused, this, [this](const QString &problem) {
        m_status->present({Glyph::Alert, Tone::Bad}, problem);
    });

    m_status->setMinimumHeight(fontMetrics().lineSpacing() * 2 + 20);
    setLayout(column({makeHeading(), {m_form, 1}, m_status, makeFooter()}, 12, {20, 18, 20, 16}));
    m_saveButtons.first()->setDefault(true);
    allowSaving(false);
    m_status->show();
    check();
    const QSize wanted = sizeHint().expandedTo({fontMetrics().horizontalAdvance('0') * 84, 0});
    resize(wanted.boundedTo(screen()->availableSize() * 0.9));
    m_form->focusFirstInput();
}

QString EntryDialog::titleFor(const EditSubject &subject) {
    if (!subject.name.isEmpty())
        return tr("Edit “%1”").arg(subject.name);
    if (subject.kind == EntryKind::Group)
        return tr("Add a group");
    return subject.kind == EntryKind::Service ? tr("Add a service") : tr("Add a hook");
}

QLayout *EntryDialog::makeHeading() {
    const EditSubject &subject = m_form->subject();
    auto *file = new Label({}, Tone::Muted);
    const auto showFile = [this, file] {
        const edit::FileStates &files = m_form->subject().files;
        file->setText(Wording::path(m_local->isChecked() ? files.local.path : files.shared.path));
    };
    connect(m_local, &QCheckBox::toggled, this, showFile);
    showFile();
    QBoxLayout *words = column({new Label(windowTitle(), Tone::Normal, 1.3, true), file}, 1);
    return row(
        {new Emblem(42, {subject.kind == EntryKind::Hook ? Glyph::Hook : Glyph::Play, Tone::Accent}), {words, 1}}, 12);
}

QLayout *EntryDialog::makeFooter() {
    const EditSubject &subject = m_form->subject();
    m_local->setText(tr("&Only for me"));
    m_local->setToolTip(plainToolTip(tr("Saves to %1, and leaves the file that others share as it is.")
                                         .arg(QFileInfo(subject.files.local.path).fileName())));
    m_local->setChecked(subject.hasLocalValues());
    m_local->setEnabled(!subject.isOnlyLocal());
    if (subject.files.local.path.isEmpty() || (subject.isPersonal && !subject.hasLocalValues()))
        m_local->hide();
    connect(m_local, &QCheckBox::toggled, this, &EntryDialog::check);

    auto *buttons = new QDialogButtonBox;
    const auto offer = [&](const QString &text, bool thenStart) {
        auto *button =
            new Button(text, Glyph::None, m_saveButtons.isEmpty() ? Button::Look::Primary : Button::Look::Plain);
        buttons->addButton(button, QDialogButtonBox::AcceptRole);
        connect(button, &Button::clicked, this, [this, thenStart] { save(thenStart); });
        m_saveButtons.append(button);
    };
    if (subject.name.isEmpty() && subject.kind == EntryKind::Service)
        offer(tr("Add and start"), true);
    offer(subject.name.isEmpty() ? tr("Add") : tr("Save"), false);
    buttons->addButton(new Button(tr("Cancel")), QDialogButtonBox::RejectRole);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    new QShortcut(QKeySequence(Qt::CTRL | Qt::Key_Return), this, m_saveButtons.first(), &Button::click);
    return row({m_local, {buttons, 1}});
}

Draft EntryDialog::draft() const {
    Draft result = m_form->draft();
    result.layer = m_local->isChecked() ? edit::Layer::Local : edit::Layer::Shared;
    return result;
}

void EntryDialog::allowSaving(bool allowed) {
    for (Button *button : std::as_const(m_saveButtons))
        button->setEnabled(allowed);
}

void EntryDialog::askGit() {
    m_gitTracksLocalFile = false;
    inBackground(
        this, [path = m_form->subject().files.local.path] { return edit::gitWouldTrack(path); },
        [this](bool tracked) {
            m_gitTracksLocalFile = tracked;
            if (tracked)
                check();
        });
}

void EntryDialog::check() {
    if (m_saving)
        return;
    if (m_local->isChecked() && !m_gitTracksLocalFile.has_value())
        askGit();
    const int generation = ++m_generation;
    const Draft wanted = draft();
    if (!wanted.isComplete()) {
        m_status->present({Glyph::Info, Tone::Accent}, wanted.subject.kind == EntryKind::Group
                                                           ? tr("It needs a name, and at least one service.")
                                                           : tr("A command and a name are all that it needs."));
        allowSaving(false);
        return;
    }
    inBackground(
        this, [wanted] { return wanted.check(); },
        [this, generation](const Draft::Checked &checked) {
            if (generation == m_generation)
                showCheck(checked);
        });
}

void EntryDialog::showCheck(const Draft::Checked &checked) {
    allowSaving(!checked.error);
    if (checked.error)
        m_status->present({Glyph::Alert, Tone::Bad}, Wording::sentence(translatedPhrase(*checked.error)));
    else if (checked.warning)
        m_status->present({Glyph::Alert, Tone::Busy}, Wording::sentence(translatedPhrase(*checked.warning)));
    else if (m_local->isChecked() && m_gitTracksLocalFile.value_or(false))
        m_status->present({Glyph::Info, Tone::Accent},
                          tr("All is in order. Add %1 to .gitignore, so that it stays yours.")
                              .arg(QFileInfo(m_form->subject().files.local.path).fileName()));
    else
        m_status->present({Glyph::Tick, Tone::Good}, tr("All is in order."));
}

void EntryDialog::save(bool thenStart) {
    ++m_generation;
    m_checkSoon.stop();
    m_saving = true;
    allowSaving(false);
    const Draft wanted = draft();
    const auto work = [wanted] {
        const edit::Saved outcome = wanted.save();
        return std::pair(outcome, edit::readFileStates(wanted.subject.files.shared.path));
    };
    const QString toStart = thenStart ? wanted.name : QString();
    inBackground(this, work, [this, toStart](const std::pair<edit::Saved, edit::FileStates> &done) {
        const auto &[outcome, files] = done;
        m_saving = false;
        if (outcome.result == edit::Saved::Result::Written) {
            accept();
            emit saved(toStart);
        } else if (outcome.result == edit::Saved::Result::ChangedMeanwhile) {
            catchUpWith(files);
        } else {
            showCheck({.error = outcome.message});
            allowSaving(outcome.result == edit::Saved::Result::Failed);
        }
    });
}

void EntryDialog::catchUpWith(const edit::FileStates &files) {
    allowSaving(true);
    if (const edit::Problem problem = files.problem() ? files.problem() : files.layers().problem()) {
        m_status->present({Glyph::Alert, Tone::Bad},
                          tr("The file was changed meanwhile, and now has an error: %1").arg(*problem));
        return;
    }
    m_form->catchUpWith(files);
    m_checkSoon.stop();
    m_status->present({Glyph::Info, Tone::Busy},
                      tr("The file was changed meanwhile, so nothing was written. The form now has those changes "
                         "too: look it over, and save again."));
}

} // namespace lastcall::ui
