#include "ui/services/service_table.h"

#include "ui/model/service_wording.h"
#include "ui/model/wording.h"
#include "ui/services/last_lines.h"
#include "ui/services/usage_sampler.h"
#include "ui/views/marks.h"

#include <QDateTime>
#include <QDesktopServices>

#include <algorithm>

namespace lastcall::ui {
namespace {

/// In a narrow table, the command and the link get its room.
Column figureColumn(const QString &title, int width) {
    return {.title = title, .width = width, .alignment = Qt::AlignTrailing | Qt::AlignTop, .narrowWidth = 0};
}

/// Its key has a character that no name may have.
Row sectionHeading(const QString &title) {
    return {'\n' + title, {{.text = title}}, true};
}

} // namespace

ServiceTable::ServiceTable(OpenStack &stack)
    : RowView(tr("Services"), {{tr("Name and command"), 0, Qt::AlignTop},
                               figureColumn(tr("Uptime"), 9),
                               figureColumn(tr("CPU"), 6),
                               figureColumn(tr("Memory"), 8),
                               {.buttons = 3}}),
      m_stack(stack), m_sampler(new UsageSampler(stack, this)), m_lastLines(new LastLines(stack, this)) {
    connect(m_sampler, &UsageSampler::sampled, this, &ServiceTable::refresh);
    connect(m_sampler, &UsageSampler::sampled, &stack, &OpenStack::findPorts);
    connect(m_lastLines, &LastLines::changed, this, [this] {
        if (!m_resting)
            refresh();
    });
    connect(this, &RowView::linkClicked, this, [](const QString &link) { QDesktopServices::openUrl(QUrl(link)); });
    connect(this, &RowView::buttonClicked, this, [this](const QString &key, int button) {
        actionsOfRow(key).at(button).performOn(m_stack, servicesOfRow(key));
    });
}

void ServiceTable::refresh() {
    m_resting = false;
    m_sampler->setActive(m_stack.client().isConnected());
    m_lastLines->update();
    QList<Row> rows;
    if (const QList<ServiceGroup> groups = groupsOf(m_stack); !groups.isEmpty()) {
        rows.append(sectionHeading(tr("Groups")));
        for (const ServiceGroup &group : groups)
            rows.append(rowFor(group));
        rows.append(sectionHeading(tr("Services")));
    }
    for (const control::ServiceStatus &service : m_stack.snapshot().services)
        rows.append(rowFor(service));
    setRows(rows);
}

void ServiceTable::rest() {
    m_resting = true;
    m_sampler->setActive(false);
}

QList<ServiceAction> ServiceTable::actionsOfRow(const QString &key) const {
    const ServiceList service = serviceNamed(m_stack, key);
    return service.isEmpty() ? groupActions() : actionsOf(service.first());
}

ServiceList ServiceTable::servicesOfRow(const QString &key) const {
    const ServiceList service = serviceNamed(m_stack, key);
    return service.isEmpty() ? groupNamed(m_stack, key).members : service;
}

Row ServiceTable::rowFor(const control::ServiceStatus &service) const {
    const Mark mark = markOf(service);
    const QUrl link = service.keeperPid != 0 ? webAddressOf(service) : QUrl();
    Cell first{.text = service.name,
               .note = noteFor(service, link),
               .noteTone = mark.tone,
               .mark = mark,
               .strong = true,
               .aside = commandOf(service),
               .link = link.toString(),
               .wraps = isInTrouble(service) || !service.schedule.isEmpty() || service.watchTrouble};
    first.tip = tipFor(service, first);
    const std::chrono::milliseconds uptime(QDateTime::currentMSecsSinceEpoch() - service.startedAt);
    const Cell age{.text = service.startedAt != 0 ? Wording::uptime(uptime) : QString()};
    return {.key = service.name,
            .cells = QList{first, age} + usageOf({service}),
            .buttons = buttonsFor(service.name, actionsOf(service), {service}),
            .excerpt = m_lastLines->of(service.name)};
}

Row ServiceTable::rowFor(const ServiceGroup &group) const {
    const Mark mark = group.mark();
    Cell first{.text = group.name,
               .note = group.summary(),
               .noteTone = mark.tone,
               .mark = mark,
               .strong = true,
               .aside = group.declared.join(", ")};
    first.tip = QStringList{first.text, first.aside, first.note}.join('\n');
    return {.key = group.name,
            .cells = QList{first, Cell()} + usageOf(group.members),
            .buttons = buttonsFor(group.name, groupActions(), group.members)};
}

QString ServiceTable::commandOf(const control::ServiceStatus &service) const {
    if (!service.command.isEmpty())
        return service.command;
    const ServiceList &described = describingSnapshot(m_stack).services;
    const auto found = std::ranges::find(described, service.name, &control::ServiceStatus::name);
    return found == described.end() ? QString() : found->command;
}

QString ServiceTable::noteFor(const control::ServiceStatus &service, const QUrl &link) {
    QStringList parts;
    if (service.state != control::ServiceState::Scheduled)
        parts.append(ServiceWording::stateInFull(service));
    // The state of one that failed already names its next run.
    if (!service.schedule.isEmpty() && service.state != control::ServiceState::Failed)
        parts.append(ServiceWording::schedule(service));
    if (!service.ports.isEmpty() && service.portNumbers() != QStringList{QString::number(link.port())})
        parts.append(ServiceWording::ports(service));
    if (service.restarts > 0 && !service.gaveUp)
        parts.append(service.restarts == 1 ? tr("one restart") : tr("%L1 restarts").arg(service.restarts));
    if (service.watchTrouble)
        parts.append(ServiceWording::watchTrouble(service));
    return parts.join(u" · ");
}

QString ServiceTable::tipFor(const control::ServiceStatus &service, const Cell &cell) {
    QStringList lines{cell.text, cell.aside.left(1000), cell.note};
    if (service.state == control::ServiceState::Failed && !service.schedule.isEmpty())
        lines.append(ServiceWording::schedule(service));
    if (service.pid != 0)
        lines.append(tr("PID %1").arg(service.pid));
    if (const QString exit = ServiceWording::shortEnding(service); !exit.isEmpty())
        lines.append(tr("Last exit: %1").arg(exit));
    return lines.join('\n');
}

/// The cells for CPU and memory.
QList<Cell> ServiceTable::usageOf(const ServiceList &services) const {
    std::optional<double> percent;
    std::optional<double> megabytes;
    for (const control::ServiceStatus &service : services) {
        const std::optional<Usage> usage = m_sampler->usageUnder(service.keeperPid);
        if (usage)
            megabytes = megabytes.value_or(0) + static_cast<double>(usage->residentBytes) / 1e6;
        if (usage && usage->cpuPercent)
            percent = percent.value_or(0) + *usage->cpuPercent;
    }
    Cell cpu;
    Cell memory;
    if (percent)
        cpu.text = tr("%L1 %").arg(*percent, 0, 'f', 0);
    if (megabytes)
        memory.text = *megabytes < 1000 ? tr("%L1 MB").arg(*megabytes, 0, 'f', *megabytes < 10 ? 1 : 0)
                                        : tr("%L1 GB").arg(*megabytes / 1000, 0, 'f', 1);
    return {cpu, memory};
}

QList<RowButton> ServiceTable::buttonsFor(const QString &name, const QList<ServiceAction> &actions,
                                          const ServiceList &services) const {
    QList<RowButton> buttons;
    for (const ServiceAction &action : actions)
        buttons.append(
            {action.label, action.labelForName.arg(name), action.glyph, action.appliesTo(m_stack, services)});
    return buttons;
}

} // namespace lastcall::ui
