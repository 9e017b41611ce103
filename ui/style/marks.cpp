#include "ui/style/marks.h"

#include <QPainter>
#include <QPainterPath>

namespace lastcall::ui {
namespace {

/// A counter bell, on a grid of 32 by 32.
QPainterPath bellShape() {
    QPainterPath dome;
    dome.moveTo(3.5, 21.5);
    dome.arcTo(QRectF(3.5, 8.5, 25, 26), 180, -180);
    dome.closeSubpath();
    dome.addRoundedRect(QRectF(1.5, 24, 29, 4), 2, 2);
    QPainterPath button;
    button.addRoundedRect(QRectF(11.5, 3, 9, 3.4), 1.7, 1.7);
    QPainterPath stem;
    stem.addRect(QRectF(14.5, 5, 3, 5));
    return dome + button + stem;
}

void paintTrayIcon(QPainter &painter, Health health) {
    // The panel's colour cannot be known, so these are mid-tones, which stand out from white and from black.
    const QMap<Health, QRgb> colors{{Health::Idle, 0x8a8f99},
                                    {Health::Starting, 0xe09a12},
                                    {Health::Running, 0x27a95f},
                                    {Health::Trouble, 0xe5453d},
                                    {Health::ShuttingDown, 0x8f6be8}};
    const QColor color = colors.value(health);
    if (health == Health::Idle) {
        painter.translate(1, 1);
        painter.scale(30.0 / 32, 30.0 / 32);
        painter.strokePath(bellShape(), QPen(color, 2.4, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
        return;
    }
    painter.fillPath(bellShape(), color);
    if (health == Health::Running)
        return;
    const QPointF centre(23, 23);
    painter.setPen(Qt::NoPen);
    painter.setBrush(color);
    painter.setCompositionMode(QPainter::CompositionMode_Clear);
    painter.drawEllipse(centre, 10.8, 10.8);
    painter.setCompositionMode(QPainter::CompositionMode_SourceOver);
    painter.drawEllipse(centre, 9, 9);
    painter.setBrush(Qt::white);
    if (health == Health::Starting) {
        painter.drawPolygon(QPolygonF({{20, 17.8}, {28.6, 23}, {20, 28.2}}));
    } else if (health == Health::Trouble) {
        painter.drawRoundedRect(QRectF(21.4, 16.5, 3.2, 8), 1.4, 1.4);
        painter.drawEllipse(QPointF(23, 27.8), 1.9, 1.9);
    } else {
        painter.drawRoundedRect(QRectF(19, 19, 8, 8), 1, 1);
    }
}

} // namespace

Mark markOf(Health health) {
    switch (health) {
    case Health::Idle:
        break;
    case Health::Running:
        return {Glyph::Dot, Tone::Good};
    case Health::Starting:
        return {Glyph::Half, Tone::Busy};
    case Health::Trouble:
        return {Glyph::Alert, Tone::Bad};
    case Health::ShuttingDown:
        return {Glyph::Power, Tone::Closing};
    }
    return {Glyph::Ring, Tone::Muted};
}

Mark markOf(const control::ServiceStatus &service) {
    using enum control::ServiceState;
    switch (service.state) {
    case Stopped:
        break;
    case Waiting:
        return {Glyph::Clock, Tone::Busy};
    case Starting:
        return markOf(Health::Starting);
    case Running:
        return markOf(Health::Running);
    case Stopping:
        return markOf(Health::ShuttingDown);
    case BackingOff:
        return {Glyph::Restart, Tone::Bad};
    case Finished:
        return {Glyph::Tick, Tone::Muted};
    case Failed:
        return markOf(Health::Trouble);
    case Blocked:
        return {Glyph::Cross, Tone::Bad};
    }
    return markOf(Health::Idle);
}

Mark markOf(const store::StepReport &step) {
    if (step.state == hooks::StepState::Waiting)
        return {Glyph::Ring, Tone::Muted};
    if (step.state != hooks::StepState::Ended)
        return {Glyph::Half, step.state == hooks::StepState::Killing ? Tone::Bad : Tone::Closing};
    switch (step.outcome) {
    case Outcome::Done:
        break;
    case Outcome::Failed:
        return {Glyph::Cross, Tone::Bad};
    case Outcome::TimedOut:
        return {Glyph::Clock, Tone::Bad};
    case Outcome::Killed:
        return {Glyph::Bolt, Tone::Bad};
    case Outcome::Skipped:
        return {Glyph::Skip, Tone::Busy};
    }
    return {Glyph::Tick, step.idle ? Tone::Muted : Tone::Good};
}

Mark markOf(const store::Report &report) {
    if (!report.finished)
        return markOf(Health::ShuttingDown);
    return report.clean() ? Mark{Glyph::Tick, Tone::Good} : Mark{Glyph::Alert, Tone::Busy};
}

QIcon trayIcon(Health health) {
    QIcon icon;
    for (const int side : {16, 22, 24, 32, 44, 48, 64}) {
        QImage image(side, side, QImage::Format_ARGB32_Premultiplied);
        image.fill(Qt::transparent);
        QPainter painter(&image);
        painter.setRenderHint(QPainter::Antialiasing);
        painter.scale(side / 32.0, side / 32.0);
        paintTrayIcon(painter, health);
        painter.end();
        icon.addPixmap(QPixmap::fromImage(image));
    }
    return icon;
}

QIcon applicationIcon() {
    QIcon icon;
    for (const int side : {16, 32, 48, 64, 128, 256})
        icon.addFile(QString(":/icons/lastcall-%1.png").arg(side), {side, side});
    return icon;
}

} // namespace lastcall::ui
