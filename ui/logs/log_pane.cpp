#include "ui/logs/log_pane.h"

#include "ui/logs/log_view.h"

#include <QComboBox>
#include <QLineEdit>
#include <QShortcut>

namespace lastcall::ui {

LogPane::LogPane(const store::StackPaths &paths)
    : m_view(new LogView(paths)), m_source(new QComboBox), m_search(new QLineEdit) {
    m_source->setAccessibleName(tr("Whose log"));
    m_source->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    m_source->setMinimumContentsLength(10);
    m_source->addItem(tr("All logs"));
    m_search->setAccessibleName(tr("Search the log"));
    m_search->setPlaceholderText(tr("Search"));
    m_search->setClearButtonEnabled(true);
    m_search->addAction(glyphIcon(Glyph::Search), QLineEdit::LeadingPosition)->setText(tr("Search"));
    m_noMatch->hide();
    auto *earlier = new Button(tr("Earlier match"), Glyph::Up, Button::Look::IconOnly);
    auto *later = new Button(tr("Later match"), Glyph::Down, Button::Look::IconOnly);
    auto *copy = new Button(tr("Copy"), Glyph::Copy, Button::Look::IconOnly);
    auto *follow = new Button(tr("Follow"), Glyph::ToEnd, Button::Look::Quiet);
    earlier->setKeys(QKeySequence::FindPrevious);
    later->setKeys(QKeySequence::FindNext);
    follow->setCheckable(true);
    follow->setChecked(true);
    QBoxLayout *controls = row(
        {row({m_source, {m_search, 1}, m_noMatch}, 6, {0, 0, 4, 0}), earlier, later, copy, follow}, 2, {8, 6, 6, 6});
    setLayout(column({controls, rule(), row({m_view}, 0, {2, 0, 2, 5})}, 0));

    connect(m_source, &QComboBox::currentIndexChanged, this, [this] {
        const QString name = m_source->currentData().toString();
        m_view->showLogs(name.isEmpty() ? QStringList() : QStringList{name});
    });
    connect(m_source, &QComboBox::activated, this, [this] { emit sourceChosen(m_source->currentData().toString()); });
    const auto searchFor = [this, earlier, later](const QString &text) {
        earlier->setEnabled(!text.isEmpty());
        later->setEnabled(!text.isEmpty());
        showFound(m_view->search(text));
    };
    searchFor({});
    connect(m_search, &QLineEdit::textChanged, this, searchFor);
    connect(m_search, &QLineEdit::returnPressed, earlier, &Button::click);
    connect(earlier, &Button::clicked, this, [this] { showFound(m_view->findAgain(true)); });
    connect(later, &Button::clicked, this, [this] { showFound(m_view->findAgain(false)); });
    connect(copy, &Button::clicked, m_view, &LogView::copyText);
    connect(follow, &Button::clicked, m_view, &LogView::setFollowing);
    connect(m_view, &LogView::followingChanged, follow, &Button::setChecked);
    new QShortcut(QKeySequence::Find, this, this, [this] {
        m_search->setFocus();
        m_search->selectAll();
    });
    new QShortcut(QKeySequence::Cancel, m_search, m_search, &QLineEdit::clear, Qt::WidgetShortcut);
}

void LogPane::setSources(const QStringList &names) {
    if (std::exchange(m_names, names) == names)
        return;
    const QString chosen = m_source->currentData().toString();
    {
        const QSignalBlocker quiet(m_source);
        m_source->model()->removeRows(1, m_source->count() - 1);
        for (const QString &name : names)
            m_source->addItem(name, name);
        showSource(chosen);
    }
    if (m_source->currentIndex() == 0)
        m_view->showLogs({});
}

void LogPane::showSource(const QString &name) {
    m_source->setCurrentIndex(static_cast<int>(m_names.indexOf(name)) + 1);
}

void LogPane::showFound(bool found) {
    m_noMatch->setVisible(!found && !m_search->text().isEmpty());
}

} // namespace lastcall::ui
