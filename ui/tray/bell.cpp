#include "ui/tray/bell.h"

#include <QMap>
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

/// A dark line round a light one: whatever the panel's colour, one of the two stands out.
void paintIdleBell(QPainter &painter) {
    painter.translate(2, 3);
    painter.scale(28.0 / 32, 28.0 / 32);
    painter.strokePath(bellShape(), QPen(QColor(0x24272d), 5.4, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    painter.fillPath(bellShape(), QColor(0xeceef2));
    QPainterPath hollow;
    hollow.moveTo(7, 18.3);
    hollow.arcTo(QRectF(7, 11.7, 18, 15.5), 171, -162);
    painter.setCompositionMode(QPainter::CompositionMode_Clear);
    painter.fillPath(hollow, Qt::black);
}

void paintBell(QPainter &painter, Health health) {
    if (health == Health::Idle) {
        paintIdleBell(painter);
        return;
    }
    // The panel's colour cannot be known, so these are mid-tones, which stand out from white and from black.
    const QMap<Health, QRgb> colors{{Health::Starting, 0xe09a12},
                                    {Health::Running, 0x27a95f},
                                    {Health::Trouble, 0xe5453d},
                                    {Health::ShuttingDown, 0x8f6be8}};
    const QColor color = colors.value(health);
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

QIcon bellIcon(Health health) {
    QIcon icon;
    for (const int side : {16, 22, 24, 32, 44, 48, 64}) {
        QImage image(side, side, QImage::Format_ARGB32_Premultiplied);
        image.fill(Qt::transparent);
        QPainter painter(&image);
        painter.setRenderHint(QPainter::Antialiasing);
        painter.scale(side / 32.0, side / 32.0);
        paintBell(painter, health);
        painter.end();
        icon.addPixmap(QPixmap::fromImage(image));
    }
    return icon;
}

} // namespace lastcall::ui
