#pragma once

#include "ui/logs/whole_log.h"
#include "ui/style/colors.h"

#include <QTimer>

#include <memory>

namespace lastcall::ui {

class LogView;

/// Searches the whole of a view's logs, off the GUI thread, and takes the view from one matching line to the next.
class LogSearch : public QObject {
    Q_OBJECT

public:
    explicit LogSearch(LogView *view);
    ~LogSearch() override;

    /// Goes to the newest match. With no text, the view follows its logs again.
    void begin(const QString &text);
    /// It goes round at either end.
    void step(bool backwards);

signals:
    /// How the search stands. Empty when there is none.
    void reported(const QString &text, lastcall::ui::Tone tone);

private:
    void fetch(qint64 number);
    void take(const LogExcerpt &excerpt);
    void goTo(qint64 number);
    void cancel();
    void forget();

    LogView *m_view;
    QString m_text;
    QTimer m_typingPause;
    std::shared_ptr<std::atomic_bool> m_cancelled; ///< Of the search that is under way, if one is.
    QMap<qint64, qsizetype> m_matchesInView;
    qint64 m_current = 0;
    qint64 m_total = 0;
};

} // namespace lastcall::ui
