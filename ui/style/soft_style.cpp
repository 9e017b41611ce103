#include "ui/style/soft_style.h"

#include "ui/style/glyphs.h"

#include <QPainter>
#include <QStyleOption>

namespace lastcall::ui {
namespace {

void paintRounded(QPainter &painter, const QRect &box, qreal radius, const QBrush &ground, const QPen &edge) {
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(edge);
    painter.setBrush(ground);
    painter.drawRoundedRect(QRectF(box).adjusted(0.5, 0.5, -0.5, -0.5), radius, radius);
    painter.restore();
}

QColor edgeOf(const QStyleOption &option, float strength) {
    if (option.state.testFlag(QStyle::State_HasFocus))
        return toneColor(Tone::Accent, option.palette);
    return blend(lineColor(option.palette), toneColor(Tone::Normal, option.palette),
                 option.state.testFlag(QStyle::State_Enabled) ? strength : 0);
}

void paintCheckBox(QPainter &painter, const QStyleOption &option) {
    if (!option.state.testFlag(QStyle::State_On)) {
        paintRounded(painter, option.rect, 3, option.palette.base(), edgeOf(option, 0.35F));
        return;
    }
    const QColor ground = option.palette.color(QPalette::Active, QPalette::Highlight);
    paintRounded(painter, option.rect, 3, ground, ground);
    const QRectF box = option.rect;
    const auto at = [&](qreal x, qreal y) { return box.topLeft() + QPointF(box.width() * x, box.height() * y); };
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(option.palette.highlightedText(), 1.7, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    painter.drawPolyline(QPolygonF({at(0.26, 0.53), at(0.44, 0.7), at(0.75, 0.32)}));
    painter.restore();
}

} // namespace

SoftStyle::SoftStyle() : QProxyStyle("fusion") {}

void SoftStyle::drawPrimitive(PrimitiveElement element, const QStyleOption *option, QPainter *painter,
                              const QWidget *widget) const {
    const auto *frame = qstyleoption_cast<const QStyleOptionFrame *>(option);
    const bool framed = frame && frame->lineWidth > 0;
    if (element == PE_IndicatorCheckBox || element == PE_IndicatorItemViewItemCheck)
        paintCheckBox(*painter, *option);
    else if (framed && (element == PE_PanelLineEdit || element == PE_Frame))
        paintRounded(*painter, option->rect, 5, option->palette.base(), edgeOf(*option, 0.1F));
    else
        QProxyStyle::drawPrimitive(element, option, painter, widget);
}

void SoftStyle::drawControl(ControlElement element, const QStyleOption *option, QPainter *painter,
                            const QWidget *widget) const {
    const auto *item = qstyleoption_cast<const QStyleOptionMenuItem *>(option);
    if (element != CE_MenuItem || !item || !item->state.testFlags(State_Selected | State_Enabled)) {
        QProxyStyle::drawControl(element, option, painter, widget);
        return;
    }
    // Fusion would leave the icon in its usual colour, which is lost on the highlight.
    QStyleOptionMenuItem lit = *item;
    const int side = pixelMetric(PM_SmallIconSize, option, widget);
    lit.icon = item->icon.pixmap({side, side}, painter->device()->devicePixelRatio(), QIcon::Selected);
    QProxyStyle::drawControl(element, &lit, painter, widget);
}

void SoftStyle::drawComplexControl(ComplexControl control, const QStyleOptionComplex *option, QPainter *painter,
                                   const QWidget *widget) const {
    const QColor ground = option->palette.color(QPalette::Base);
    if (control == CC_ComboBox) {
        paintRounded(*painter, option->rect, 5, ground, edgeOf(*option, 0.1F));
        paintGlyph(*painter, subControlRect(control, option, SC_ComboBoxArrow, widget).adjusted(1, 0, -4, 0),
                   Glyph::Down, toneColor(Tone::Muted, option->palette));
    } else if (control == CC_ScrollBar) {
        const float strength = option->state.testFlag(State_MouseOver) ? 0.45F : 0.25F;
        paintRounded(*painter, subControlRect(control, option, SC_ScrollBarSlider, widget).adjusted(2, 2, -2, -2), 3.5,
                     blend(ground, toneColor(Tone::Normal, option->palette), strength), Qt::NoPen);
    } else {
        QProxyStyle::drawComplexControl(control, option, painter, widget);
    }
}

QSize SoftStyle::sizeFromContents(ContentsType type, const QStyleOption *option, const QSize &size,
                                  const QWidget *widget) const {
    QSize wanted = QProxyStyle::sizeFromContents(type, option, size, widget);
    const auto *item = qstyleoption_cast<const QStyleOptionMenuItem *>(option);
    if (type == CT_LineEdit || type == CT_ComboBox)
        wanted.setHeight(std::max(28, option->fontMetrics.height() + 10));
    else if (type == CT_MenuItem && item && item->menuItemType != QStyleOptionMenuItem::Separator)
        wanted.setHeight(std::max(wanted.height(), option->fontMetrics.height() + 10));
    return wanted;
}

QRect SoftStyle::subElementRect(SubElement element, const QStyleOption *option, const QWidget *widget) const {
    const int inset = element == SE_LineEditContents ? 4 : 0;
    return QProxyStyle::subElementRect(element, option, widget).adjusted(inset, 0, -inset, 0);
}

QRect SoftStyle::subControlRect(ComplexControl control, const QStyleOptionComplex *option, SubControl part,
                                const QWidget *widget) const {
    const int inset = control == CC_ComboBox && part == SC_ComboBoxEditField ? 4 : 0;
    return QProxyStyle::subControlRect(control, option, part, widget).adjusted(inset, 0, 0, 0);
}

int SoftStyle::pixelMetric(PixelMetric metric, const QStyleOption *option, const QWidget *widget) const {
    if (metric == PM_ScrollBarExtent)
        return 11;
    if (metric == PM_MenuVMargin)
        return 4;
    // Wide enough that a text box's square contents stay inside its round corners.
    return metric == PM_DefaultFrameWidth && widget && widget->inherits("QAbstractScrollArea")
               ? 3
               : QProxyStyle::pixelMetric(metric, option, widget);
}

} // namespace lastcall::ui
