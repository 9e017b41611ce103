#pragma once

#include "core/store/report.h"
#include "core/store/stack_paths.h"

#include <QObject>

namespace lastcall::ui {

/// The reports of a stack's past shutdowns, read from disk in the background.
class PastShutdowns : public QObject {
    Q_OBJECT

public:
    explicit PastShutdowns(store::StackPaths paths);

    /// Newest first.
    const QList<store::Report> &reports() const { return m_reports; }
    void read();

signals:
    void changed();

private:
    store::StackPaths m_paths;
    QList<store::Report> m_reports;
    int m_generation = 0; ///< Counts the reads, so that a slow one cannot overwrite a later one.
};

} // namespace lastcall::ui
