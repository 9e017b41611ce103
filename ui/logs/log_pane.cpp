#include "ui/logs/log_pane.h"

#include "ui/logs/log_search.h"
#include "ui/logs/log_view.h"
#include "ui/model/background.h"
#include "ui/model/wording.h"

#include <QComboBox>
#include <QFileDialog>
#include <QLineEdit>
#include <QMessageBox>
#include <QRegularExpression>
#include <QShortcut>

#include <algorithm>

namespace lastcall::ui {

LogPane::LogPane(const store::StackPaths &paths)
    : m_view(new LogView(paths)), m_source(new QComboBox), m_search(new QLineEdit),
      m_footer(boxed(column({rule(), row({m_status}, 0, {10, 6, 10, 7})}, 0))) {
    m_source->setAccessibleName(tr("Whose log"));
    m_source->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    m_source->setMinimumContentsLength(7);
    m_source->addItem(tr("All logs"));
    m_search->setAccessibleName(tr("Search the log"));
    m_search->setPlaceholderText(tr("Search"));
    m_search->setClearButtonEnabled(true);
    m_search->addAction(glyphIcon(Glyph::Search), QLineEdit::LeadingPosition)->setText(tr("Search"));
    auto *earlier = new Button(tr("Earlier match"), Glyph::Up, Button::Look::IconOnly);
    auto *later = new Button(tr("Later match"), Glyph::Down, Button::Look::IconOnly);
    auto *copy = new Button(tr("Copy"), Glyph::Copy, Button::Look::IconOnly);
    auto *save = new Button(tr("Save the whole log…"), Glyph::Save, Button::Look::IconOnly);
    auto *follow = new Button(tr("Follow"), Glyph::ToEnd, Button::Look::IconOnly);
    earlier->setKeys(QKeySequence::FindPrevious);
    later->setKeys(QKeySequence::FindNext);
    save->setKeys(QKeySequence::Save);
    follow->setCheckable(true);
    follow->setChecked(true);
    QBoxLayout *controls =
        row({row({m_source, {m_search, 1}}, 6, {0, 0, 4, 0}), earlier, later, copy, save, follow}, 2, {8, 6, 6, 6});
    setLayout(column({controls, rule(), row({m_view}, 0, {2, 0, 2, 5}), m_footer}, 0));
    m_footer->hide();

    connect(m_source, &QComboBox::currentIndexChanged, this, &LogPane::showChosen);
    connect(m_source, &QComboBox::activated, this, [this] { emit sourceChosen(m_source->currentData().toString()); });
    auto *search = new LogSearch(m_view);
    connect(search, &LogSearch::reported, this, &LogPane::report);
    const auto searchFor = [search, earlier, later](const QString &text) {
        earlier->setEnabled(!text.isEmpty());
        later->setEnabled(!text.isEmpty());
        search->begin(text);
    };
    searchFor({});
    connect(m_search, &QLineEdit::textChanged, this, searchFor);
    connect(m_search, &QLineEdit::returnPressed, earlier, &Button::click);
    connect(earlier, &Button::clicked, this, [search] { search->step(true); });
    connect(later, &Button::clicked, this, [search] { search->step(false); });
    connect(copy, &Button::clicked, m_view, &LogView::copyText);
    connect(save, &Button::clicked, this, &LogPane::chooseFile);
    connect(follow, &Button::clicked, m_view, &LogView::setFollowing);
    connect(m_view, &LogView::followingChanged, follow, &Button::setChecked);
    new QShortcut(QKeySequence::Find, this, this, [this] {
        m_search->setFocus();
        m_search->selectAll();
    });
    new QShortcut(QKeySequence::Cancel, m_search, m_search, &QLineEdit::clear, Qt::WidgetShortcut);
}

void LogPane::setSources(const QList<LogSource> &sources) {
    if (std::exchange(m_sources, sources) == sources)
        return;
    const QString chosen = m_source->currentData().toString();
    {
        const QSignalBlocker quiet(m_source);
        m_source->model()->removeRows(1, m_source->count() - 1);
        for (const LogSource &source : sources)
            m_source->addItem(source.name, source.name);
        showSource(chosen);
    }
    showChosen();
}

void LogPane::showSource(const QString &name) {
    m_source->setCurrentIndex(std::max(0, m_source->findData(name)));
}

void LogPane::showChosen() {
    m_view->showLogs(m_sources.value(m_source->currentIndex() - 1).logs);
}

void LogPane::chooseFile() {
    static const QRegularExpression unfit(R"([^\w.-])", QRegularExpression::UseUnicodePropertiesOption);
    const QString name = m_source->currentIndex() > 0 ? m_source->currentText().replace(unfit, "-") : "all";
    auto *dialog = new QFileDialog(this, tr("Save the whole log"), QDir::home().filePath(name + ".log"));
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setAcceptMode(QFileDialog::AcceptSave);
    connect(dialog, &QFileDialog::fileSelected, this, &LogPane::saveTo);
    dialog->open();
}

/// The user may go on to another stack meanwhile, so it is the window that tells of a failure.
void LogPane::saveTo(const QString &path) {
    report(tr("Saving…"), Tone::Muted);
    inBackground(
        window(), [log = m_view->log(), path] { return log.save(path); },
        [pane = QPointer(this), top = window(), path](const std::optional<QString> &problem) {
            if (pane)
                pane->report(problem ? QString() : tr("Saved as %1").arg(Wording::path(path)), Tone::Good);
            if (!problem)
                return;
            auto *box = new QMessageBox(QMessageBox::Warning, tr("Save the whole log"), {}, QMessageBox::Close, top);
            box->setAttribute(Qt::WA_DeleteOnClose);
            box->setTextFormat(Qt::PlainText);
            box->setText(tr("Cannot save the log as %1: %2").arg(Wording::path(path), *problem));
            box->open();
        });
}

void LogPane::report(const QString &text, Tone tone) {
    m_status->setText(text);
    m_status->setTone(tone);
    m_footer->setHidden(text.isEmpty());
}

} // namespace lastcall::ui
