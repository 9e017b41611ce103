#include "ui/model/past_shutdowns.h"

#include "core/store/report_archive.h"
#include "ui/model/background.h"

namespace lastcall::ui {

PastShutdowns::PastShutdowns(store::StackPaths paths) : m_paths(std::move(paths)) {
    read();
}

void PastShutdowns::read() {
    inBackground(
        this, [paths = m_paths] { return store::loadReports(paths); },
        [this, generation = ++m_generation](const QList<store::Report> &reports) {
            if (generation != m_generation)
                return;
            m_reports = reports;
            emit changed();
        });
}

} // namespace lastcall::ui
