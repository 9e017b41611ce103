#include "ui/edit/entry_dialog.h"

#include "core/config/values.h"
#include "ui/model/background.h"
#include "ui/model/wording.h"
#include "ui/style/panels.h"

#include <QDialogButtonBox>
#include <QFileInfo>
#include <QFormLayout>
#include <QLineEdit>
#include <QShortcut>
#include <QStackedLayout>

namespace lastcall::ui {

edit::Problem EntryDialog::Draft::apply() {
    const QString &section = sectionOf(subject.kind);
    edit::Document &document = subject.document;
    if (const edit::Problem problem = config::nameProblem(name))
        return tr("This cannot be a name: %1.").arg(*problem);
    if (name != subject.name && (document.keys({edit::servicesKey}) + document.keys({edit::hooksKey})).contains(name))
        return tr("There is already a service or a hook named “%1”.").arg(name);
    if (!subject.name.isEmpty())
        if (edit::Problem problem = edit::renameEntry(document, section, subject.name, name))
            return problem;
    return edit::setEntry(document, section, name, entry);
}

EntryDialog::EntryDialog(Subject subject, QWidget *parent)
    : QDialog(parent), m_subject(std::move(subject)), m_name(new QLineEdit(m_subject.name)), m_status(new Banner),
      m_save(new Button(m_subject.name.isEmpty() ? tr("Add") : tr("Save"), Glyph::None, Button::Look::Primary)) {
    setAttribute(Qt::WA_DeleteOnClose);
    const bool isService = m_subject.kind == EntryKind::Service;
    const QString adding = isService ? tr("Add a service") : tr("Add a hook");
    setWindowTitle(m_subject.name.isEmpty() ? adding : tr("Edit “%1”").arg(m_subject.name));
    m_name->setPlaceholderText(isService ? "web" : "back-up");

    m_checkSoon.setSingleShot(true);
    m_checkSoon.setInterval(150);
    connect(&m_checkSoon, &QTimer::timeout, this, &EntryDialog::check);
    const auto edited = [this] { m_checkSoon.start(); };
    connect(m_name, &QLineEdit::textChanged, this, edited);

    QStringList others = m_subject.document.keys({edit::servicesKey});
    if (!isService)
        others += m_subject.document.keys({edit::hooksKey});
    others.removeAll(m_subject.name);
    const auto form = isService ? EntryForms::service : EntryForms::hook;
    auto *pages = new QStackedLayout;
    auto *tabs = new Tabs({});
    tabs->setAccessibleName(tr("Parts of the form"));
    for (const FormTab &tab : form(FieldMaker(this, edited), others, QFileInfo(m_subject.file.path).path())) {
        pages->addWidget(makeTab(tab, tabs->count() == 0));
        tabs->addTab(tab.title);
    }
    connect(tabs, &Tabs::currentChanged, pages, &QStackedLayout::setCurrentIndex);

    auto *buttons = new QDialogButtonBox;
    buttons->addButton(m_save, QDialogButtonBox::AcceptRole);
    buttons->addButton(new Button(tr("Cancel")), QDialogButtonBox::RejectRole);
    m_save->setDefault(true);
    connect(buttons, &QDialogButtonBox::accepted, this, &EntryDialog::save);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    new QShortcut(QKeySequence(Qt::CTRL | Qt::Key_Return), this, m_save, &Button::click);

    QBoxLayout *title = column(
        {new Label(windowTitle(), Tone::Normal, 1.3, true), new Label(Wording::path(m_subject.file.path), Tone::Muted)},
        1);
    m_status->setMinimumHeight(fontMetrics().lineSpacing() * 2 + 20);
    setLayout(column({row({new Emblem(42, {isService ? Glyph::Play : Glyph::Hook, Tone::Accent}), {title, 1}}, 12),
                      tabs,
                      {pages, 1},
                      m_status,
                      buttons},
                     12, {20, 18, 20, 16}));
    m_save->setEnabled(false);
    check();
    resize(fontMetrics().horizontalAdvance('0') * 78, sizeHint().height());
    m_name->setFocus();
}

QWidget *EntryDialog::makeTab(const FormTab &tab, bool withName) {
    auto *form = new QFormLayout;
    form->setContentsMargins(0, 4, 0, 0);
    form->setHorizontalSpacing(14);
    form->setVerticalSpacing(10);
    form->setFieldGrowthPolicy(QFormLayout::AllNonFixedFieldsGrow);
    QWidget *page = boxed(column({form, {}}, 0));
    const auto add = [&](const QString &text, QWidget *widget) {
        QWidget *input = widget->focusProxy() ? widget->focusProxy() : widget;
        auto *label = new QLabel(text);
        label->setBuddy(input);
        label->setMinimumWidth(fontMetrics().horizontalAdvance('0') * 15);
        input->setAccessibleName(QString(text).remove('&'));
        form->addRow(label, widget);
    };
    if (withName)
        add(tr("&Name"), m_name);
    for (const FormRow &line : tab.rows) {
        add(line.label, line.field.widget);
        line.field.show(entryOnFile());
        m_fields.append({line.field, line.field.state()});
    }
    return page;
}

QVariantMap EntryDialog::entryOnFile() const {
    return m_subject.name.isEmpty() ? m_subject.suggested
                                    : edit::entryIn(m_subject.document, sectionOf(m_subject.kind), m_subject.name);
}

EntryDialog::Draft EntryDialog::draft() const {
    Draft result{m_subject, m_name->text().trimmed(), entryOnFile()};
    for (const Shown &shown : m_fields)
        if (shown.field.state() != shown.untouched)
            shown.field.apply(result.entry);
    return result;
}

void EntryDialog::check() {
    const int generation = ++m_generation;
    const Draft wanted = draft();
    if (wanted.name.isEmpty() || !wanted.entry.contains("command")) {
        m_status->present({Glyph::Info, Tone::Accent}, tr("A name and a command are all that it needs."));
        m_save->setEnabled(false);
        return;
    }
    const auto work = [wanted] {
        Draft trial = wanted;
        const edit::Problem problem = trial.apply();
        return problem
                   ? problem
                   : edit::checkDocument(trial.subject.document, trial.subject.file.path, trial.subject.environment);
    };
    inBackground(this, work, [this, generation](const edit::Problem &problem) {
        if (generation == m_generation)
            showCheck(problem);
    });
}

void EntryDialog::showCheck(const edit::Problem &problem) {
    m_save->setEnabled(!problem);
    if (problem)
        m_status->present({Glyph::Alert, Tone::Bad}, Wording::sentence(*problem));
    else
        m_status->present({Glyph::Tick, Tone::Good}, tr("All is in order."));
}

void EntryDialog::save() {
    ++m_generation;
    m_checkSoon.stop();
    m_save->setEnabled(false);
    const auto work = [wanted = draft()] {
        Draft change = wanted;
        const Subject &subject = change.subject;
        const edit::Problem problem = change.apply();
        return std::pair(problem ? edit::Saved{edit::Saved::Result::Invalid, *problem}
                                 : edit::saveDocument(subject.document, subject.file, subject.environment),
                         edit::readFileState(subject.file.path));
    };
    inBackground(this, work, [this](const std::pair<edit::Saved, edit::FileState> &outcome) {
        const auto &[saved, file] = outcome;
        if (saved.result == edit::Saved::Result::Written) {
            accept();
        } else if (saved.result == edit::Saved::Result::ChangedMeanwhile) {
            catchUpWith(file);
        } else {
            showCheck(saved.message);
            m_save->setEnabled(saved.result == edit::Saved::Result::Failed);
        }
    });
}

/// Takes into the form what has changed on disk since the dialog opened. If the user has changed the same key, the
/// value on disk replaces theirs.
void EntryDialog::catchUpWith(const edit::FileState &file) {
    const edit::Document document(file.bytes);
    m_save->setEnabled(true);
    if (const edit::Problem problem = document.problem()) {
        m_status->present({Glyph::Alert, Tone::Bad},
                          tr("The file was changed meanwhile, and now has an error: %1").arg(*problem));
        return;
    }
    const QVariantMap before = entryOnFile();
    m_subject.file = file;
    m_subject.document = document;
    if (!m_subject.name.isEmpty() && entryOnFile().isEmpty()) {
        m_subject.name.clear();
        m_subject.suggested = before;
    }
    const QVariantMap after = entryOnFile();
    for (Shown &shown : m_fields) {
        if (before.value(shown.field.key) != after.value(shown.field.key)) {
            shown.field.show(after);
            shown.untouched = shown.field.state();
        }
    }
    m_checkSoon.stop();
    m_status->present({Glyph::Info, Tone::Busy},
                      tr("The file was changed meanwhile, so nothing was written. The form now has those changes "
                         "too: look it over, and save again."));
}

} // namespace lastcall::ui
