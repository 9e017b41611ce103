#pragma once

#include "core/store/report.h"
#include "ui/terminal/console.h"

#include <QSet>

namespace lastcall::terminal {

/// Shows a shutdown as it goes: who is being waited for, what that step last said, and the time left. In a terminal
/// that is a footer; elsewhere it is a line whenever there is news.
class ShutdownView : public QObject {
    Q_OBJECT

public:
    /// `current` gives the report as of now. `hint` is added to the footer's last line.
    ShutdownView(Console &console, std::function<store::Report()> current, QString hint);

    void begin();
    /// Does nothing for a step that has not ended, or has been shown.
    void showEnded(const store::StepReport &step);
    void finish();

private:
    struct Mention {
        QString status;
        store::Duration at{};
    };

    void refresh();

    Console &m_console;
    std::function<store::Report()> m_current;
    QString m_hint;
    QTimer m_timer;
    QSet<QString> m_ended;
    QHash<QString, Mention> m_mentions;
};

} // namespace lastcall::terminal
