#pragma once

#include "ui/model/open_stack.h"

#include <map>

namespace lastcall::ui {

/// Decides when a crash is worth a notification. A crash that leads to a restart is held back for a moment, so that a
/// crash loop gives one notice, which says how it ended.
class CrashNotices : public QObject {
    Q_OBJECT

public:
    explicit CrashNotices(OpenStack &stack);

signals:
    void notice(const QString &service, const QString &title, const QString &text);

private:
    struct Streak {
        control::ServiceStatus last;
        bool told = false;
        QTimer hold;
    };

    void adopt();
    void observe(const control::ServiceStatus &service);
    void tell(Streak &streak);

    OpenStack &m_stack;
    std::map<QString, Streak> m_streaks;
};

} // namespace lastcall::ui
