#pragma once

#include "ui/model/open_stack.h"

#include <QHash>
#include <QSet>

namespace lastcall::ui {

/// The last lines that services in trouble wrote. They are read off the GUI thread, only when asked for, and once for
/// each change of state.
class LastLines : public QObject {
    Q_OBJECT

public:
    LastLines(const OpenStack &stack, QObject *parent);

    /// Reads those that are missing or out of date, and forgets those of services that are well again.
    void update();
    QStringList of(const QString &service) const { return m_lines.value(service); }

signals:
    void changed();

private:
    const OpenStack &m_stack;
    QHash<QString, QStringList> m_lines;
    QSet<QString> m_upToDate;
    bool m_reading = false;
};

} // namespace lastcall::ui
