#pragma once

#include "ui/rows/row_view.h"
#include "ui/services/service_group.h"

namespace lastcall::ui {

class LastLines;
class UsageSampler;

/// A row for each group and each service of a stack, with its own buttons. A row's key is its name, which no group
/// shares with a service.
class ServiceTable : public RowView {
    Q_OBJECT

public:
    explicit ServiceTable(OpenStack &stack);

    /// From refresh() until rest(), it also keeps its figures up to date.
    void refresh();
    void rest();

    /// What the buttons of a row do, and to which services.
    QList<ServiceAction> actionsOfRow(const QString &key) const;
    ServiceList servicesOfRow(const QString &key) const;

private:
    Row rowFor(const control::ServiceStatus &service) const;
    Row rowFor(const ServiceGroup &group) const;
    QString commandOf(const control::ServiceStatus &service) const;
    static QString noteFor(const control::ServiceStatus &service, const QUrl &link);
    static QString tipFor(const control::ServiceStatus &service, const Cell &cell);
    QList<Cell> usageOf(const ServiceList &services) const;
    QList<RowButton> buttonsFor(const QString &name, const QList<ServiceAction> &actions,
                                const ServiceList &services) const;

    OpenStack &m_stack;
    UsageSampler *m_sampler;
    LastLines *m_lastLines;
    bool m_resting = true;
};

} // namespace lastcall::ui
