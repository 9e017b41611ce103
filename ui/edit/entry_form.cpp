#include "ui/edit/entry_form.h"

#include "core/config/edit/entry_values.h"
#include "core/config/edit/name_suggestion.h"
#include "ui/style/panels.h"
#include "ui/style/scroller.h"

#include <QFileInfo>
#include <QFormLayout>
#include <QLineEdit>
#include <QRegularExpression>
#include <QShortcut>
#include <QStackedLayout>

namespace lastcall::ui {
namespace {

/// A label as it is read out. Chinese and Japanese put the shortcut's letter after it, in brackets.
QString spoken(QString label) {
    static const QRegularExpression shortcut(R"(\(&\w\)|&)");
    return label.remove(shortcut);
}

QList<FormTab> tabsFor(const EditSubject &subject, const FieldMaker &make) {
    const edit::Layers &layers = subject.layers;
    const QStringList groups = layers.names(edit::groupsKey);
    QStringList others = layers.names(edit::servicesKey) + groups;
    if (subject.kind == EntryKind::Hook)
        others += layers.names(edit::hooksKey);
    others.removeAll(subject.name);
    const QString folder = QFileInfo(subject.files.shared.path).path();
    if (subject.kind == EntryKind::Group)
        return FormContents::group(make, others);
    return subject.kind == EntryKind::Hook ? FormContents::hook(make, others, folder)
                                           : FormContents::service(make, others, groups, folder);
}

} // namespace

EntryForm::EntryForm(EditSubject subject)
    : m_subject(std::move(subject)), m_name(new QLineEdit(m_subject.name)), m_nameIsChosen(!m_subject.name.isEmpty()) {
    connect(m_name, &QLineEdit::textChanged, this, &EntryForm::edited);
    connect(m_name, &QLineEdit::textEdited, this, [this](const QString &text) { m_nameIsChosen = !text.isEmpty(); });

    auto *pages = new QStackedLayout;
    auto *tabs = new Tabs({});
    tabs->setAccessibleName(tr("Parts of the form"));
    setLayout(column({tabs, {pages, 1}}, 12));
    const FieldMaker make(this, [this] {
        suggestName();
        emit edited();
    });
    for (const FormTab &tab : tabsFor(m_subject, make)) {
        pages->addWidget(new Scroller(makePage(tab, tabs->count() == 0)));
        tabs->addTab(tab.title);
    }
    if (tabs->count() == 1)
        tabs->hide();
    connect(tabs, &Tabs::currentChanged, pages, &QStackedLayout::setCurrentIndex);
    const auto turnBy = [this, tabs](QKeyCombination keys, int step) {
        new QShortcut(QKeySequence(keys), this, tabs,
                      [tabs, step] { tabs->setCurrentIndex((tabs->currentIndex() + step) % tabs->count()); });
    };
    turnBy(Qt::CTRL | Qt::Key_PageDown, 1);
    turnBy(Qt::CTRL | Qt::Key_PageUp, tabs->count() - 1);
    showRevertButtons();
}

void EntryForm::focusFirstInput() {
    (m_subject.kind == EntryKind::Group ? m_name : m_fields.first().field.widget)->setFocus();
}

QWidget *EntryForm::makePage(const FormTab &tab, bool withName) {
    auto *form = new QFormLayout;
    form->setContentsMargins(0, 4, 0, 0);
    form->setHorizontalSpacing(14);
    form->setVerticalSpacing(10);
    form->setFieldGrowthPolicy(QFormLayout::AllNonFixedFieldsGrow);
    QWidget *page = boxed(column({form, {}}, 0));
    // The name is suggested from the command, and so follows it.
    const int nameRow = m_subject.kind == EntryKind::Group ? 0 : 1;
    const QVariantMap values = m_subject.values();
    for (const FormRow &line : tab.rows) {
        if (withName && form->rowCount() == nameRow)
            addRow(*form, tr("&Name"), m_name);
        const QString title = spoken(line.label.isEmpty() ? line.field.widget->accessibleName() : line.label);
        const QString offer = tr("“%1” is local. Go back to the shared value").arg(title);
        auto *button = new Button(tr("Local"), Glyph::Close, Button::Look::Quiet);
        button->setAccessibleName(offer);
        button->setToolTip(offer);
        connect(button, &Button::clicked, this, [this, index = m_fields.size()] { revert(index); });
        addRow(*form, line.label, line.field.widget, button);
        line.field.show(values);
        m_fields.append({line.field, line.field.state(), button});
    }
    if (!tab.note.isEmpty())
        form->addRow(paragraph(tab.note, Tone::Muted));
    return page;
}

void EntryForm::addRow(QFormLayout &form, const QString &label, QWidget *widget, QWidget *beside) {
    QWidget *input = widget->focusProxy() ? widget->focusProxy() : widget;
    auto *title = new QLabel(label);
    title->setBuddy(input);
    title->setMinimumWidth(fontMetrics().horizontalAdvance('0') * 15);
    if (!label.isEmpty())
        input->setAccessibleName(spoken(label));
    form.addRow(title, beside ? boxed(row({{widget, 1}, beside}, 4)) : widget);
}

Draft EntryForm::draft() const {
    Draft result;
    result.subject = m_subject;
    result.name = m_name->text().trimmed();
    result.values = m_subject.values();
    for (const Shown &shown : m_fields)
        if (shown.field.state() != shown.untouched)
            shown.field.apply(result.values);
    return result;
}

void EntryForm::suggestName() {
    if (!m_nameIsChosen && m_subject.kind != EntryKind::Group)
        m_name->setText(edit::suggestName(draft().values.value("command").toString(), m_subject.layers.takenNames()));
}

QList<QStringList> EntryForm::localPathsOf(const Field &field) const {
    if (m_subject.kind == EntryKind::Group || !m_subject.hasLocalValues() || m_subject.isOnlyLocal())
        return {};
    const QVariantMap local = m_subject.layers.localEntry(sectionOf(m_subject.kind), m_subject.name);
    QList<QStringList> paths = field.paths;
    paths.removeIf([&](const QStringList &path) { return !edit::decides(local, path); });
    return paths;
}

void EntryForm::showRevertButtons() {
    for (const Shown &shown : std::as_const(m_fields))
        shown.revert->setHidden(localPathsOf(shown.field).isEmpty());
}

void EntryForm::revert(qsizetype index) {
    Shown &reverted = m_fields[index];
    edit::Layers layers = m_subject.layers;
    for (const QStringList &path : localPathsOf(reverted.field)) {
        if (const edit::Problem problem = layers.useSharedValue(sectionOf(m_subject.kind), m_subject.name, path)) {
            emit refused(*problem);
            return;
        }
    }
    m_subject.layers = layers;
    // One key may take others with it, as when the local file had removed their whole section.
    for (Shown &shown : m_fields)
        if (&shown == &reverted || shown.field.state() == shown.untouched)
            showAnew(shown);
    reverted.field.widget->setFocus();
    showRevertButtons();
    emit edited();
}

void EntryForm::showAnew(Shown &shown) {
    shown.field.show(m_subject.values());
    shown.untouched = shown.field.state();
}

void EntryForm::catchUpWith(const edit::FileStates &files) {
    const QVariantMap before = m_subject.values();
    m_subject.files = files;
    m_subject.layers = files.layers();
    if (!m_subject.name.isEmpty() && !m_subject.layers.names(sectionOf(m_subject.kind)).contains(m_subject.name)) {
        m_subject.name.clear();
        m_subject.suggested = before;
    }
    const QVariantMap after = m_subject.values();
    for (Shown &shown : m_fields)
        if (const QString &key = shown.field.paths.first().first(); before.value(key) != after.value(key))
            showAnew(shown);
    showRevertButtons();
}

} // namespace lastcall::ui
