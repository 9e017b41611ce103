#include "ui/window/port_banner.h"

#include "ui/model/service_wording.h"

#include <QDir>

#include <algorithm>

namespace lastcall::ui {

PortBanner::PortBanner(OpenStack &stack)
    : m_stack(stack), m_stopHolder(addButton(tr("Stop it and start this one"), Glyph::Square)),
      m_move(addButton(tr("Reload with another port"), Glyph::Restart)),
      m_retry(addButton(tr("Try again"), Glyph::Play)) {
    connect(m_stopHolder, &Button::clicked, this, [this] { m_stack.startInPlaceOf(m_service, m_conflict); });
    connect(m_move, &Button::clicked, &stack, &OpenStack::reload);
    connect(m_retry, &Button::clicked, this, [this] { m_stack.start({m_service}); });
}

void PortBanner::refresh() {
    const QList<control::ServiceStatus> &services = m_stack.snapshot().services;
    const auto service = std::ranges::find_if(services, [](const control::ServiceStatus &one) {
        return one.reason.kind == control::Reason::Kind::PortTaken && one.state != control::ServiceState::Stopping;
    });
    if (service == services.end() || m_stack.isShuttingDown())
        return present({}, {});
    m_service = service->name;
    m_conflict = service->reason.conflict;
    const bool ours = !m_conflict.service.isEmpty();
    QString message = tr("%1 cannot use port %2, which is held by %3.")
                          .arg(m_service, QString::number(m_conflict.port), ServiceWording::holder(m_conflict));
    // Two checkouts of a project may well have one name.
    if (ours && m_conflict.file != m_stack.paths().file())
        message +=
            '\n' + tr("That stack runs from %1.").arg(QDir::toNativeSeparators(QFileInfo(m_conflict.file).path()));
    m_stopHolder->setVisible(ours);
    m_move->setVisible(!ours && m_conflict.automatic);
    m_retry->setVisible(!ours);
    present({Glyph::Alert, Tone::Bad}, message);
}

} // namespace lastcall::ui
