#include "ui/logs/log_search.h"

#include "ui/logs/log_view.h"
#include "ui/model/background.h"

#include <utility>

namespace lastcall::ui {

LogSearch::LogSearch(LogView *view) : QObject(view), m_view(view) {
    m_typingPause.setSingleShot(true);
    m_typingPause.setInterval(150);
    connect(&m_typingPause, &QTimer::timeout, this, [this] { fetch(WholeLog::newestMatch); });
    connect(view, &LogView::restarted, this, &LogSearch::forget);
    connect(view, &LogView::followingChanged, this, [this](bool following) {
        if (following)
            forget();
    });
}

LogSearch::~LogSearch() {
    cancel();
}

void LogSearch::begin(const QString &text) {
    forget();
    m_text = text;
    m_view->mark(text);
    if (text.isEmpty()) {
        m_view->setFollowing(true);
        return;
    }
    m_typingPause.start();
    emit reported(tr("Searching the whole log…"), Tone::Muted);
}

void LogSearch::step(bool backwards) {
    if (m_text.isEmpty() || m_cancelled)
        return;
    qint64 number = WholeLog::newestMatch;
    if (m_current != 0 && !backwards)
        number = m_current % m_total + 1;
    else if (m_current > 1)
        number = m_current - 1;
    if (m_matchesInView.contains(number))
        goTo(number);
    else
        fetch(number);
}

void LogSearch::fetch(qint64 number) {
    cancel();
    m_cancelled = std::make_shared<std::atomic_bool>(false);
    emit reported(tr("Searching the whole log…"), Tone::Muted);
    inBackground(
        this,
        [log = m_view->log(), text = m_text, number, cancelled = m_cancelled] {
            return log.search(text, number, *cancelled);
        },
        [this, cancelled = m_cancelled](const LogExcerpt &excerpt) {
            if (!*cancelled)
                take(excerpt);
        });
}

void LogSearch::take(const LogExcerpt &excerpt) {
    m_cancelled.reset();
    if (excerpt.total == 0) {
        m_view->setFollowing(true);
        emit reported(tr("No match in the whole log"), Tone::Bad);
        return;
    }
    m_view->showExcerpt(excerpt);
    m_matchesInView = excerpt.matches;
    m_total = excerpt.total;
    goTo(excerpt.found);
}

void LogSearch::goTo(qint64 number) {
    m_current = number;
    m_view->selectMatchFrom(m_matchesInView.value(number));
    emit reported(tr("Match %L1 of %L2 in the whole log").arg(number).arg(m_total), Tone::Muted);
}

void LogSearch::cancel() {
    m_typingPause.stop();
    if (m_cancelled)
        *std::exchange(m_cancelled, {}) = true;
}

void LogSearch::forget() {
    cancel();
    m_matchesInView.clear();
    m_current = 0;
    emit reported({}, Tone::Muted);
}

} // namespace lastcall::ui
