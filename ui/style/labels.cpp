#include "ui/style/labels.h"

#include <QFontDatabase>
#include <QHelpEvent>
#include <QPainter>
#include <QStyle>
#include <QToolTip>

namespace lastcall::ui {

QString plainToolTip(const QString &text) {
    const QString style = text.size() > 80 ? "pre-wrap" : "pre";
    return text.isEmpty() ? text : "<p style='white-space:" + style + "'>" + text.toHtmlEscaped() + "</p>";
}

QString withoutMnemonics(QString text) {
    return text.replace('&', "&&");
}

QFont scaledFont(QFont font, qreal scale, bool bold) {
    font.setPointSizeF((font.pointSizeF() > 0 ? font.pointSizeF() : QFontInfo(font).pointSizeF()) * scale);
    if (bold)
        font.setWeight(QFont::DemiBold);
    return font;
}

QFont fixedFont() {
    QFont font = QFontDatabase::systemFont(QFontDatabase::FixedFont);
    font.setPointSizeF(scaledFont({}, 0.95).pointSizeF());
    return font;
}

Label::Label(const QString &text, Tone tone, qreal scale, bool bold) : m_tone(tone) {
    setTextFormat(Qt::PlainText);
    setText(text);
    setFont(scaledFont(font(), scale, bold));
}

void Label::setTone(Tone tone) {
    m_tone = tone;
    update();
}

QSize Label::minimumSizeHint() const {
    return {std::min(QLabel::minimumSizeHint().width(), 40), QLabel::minimumSizeHint().height()};
}

bool Label::event(QEvent *event) {
    if (event->type() != QEvent::ToolTip || wordWrap() || sizeHint().width() <= width())
        return QLabel::event(event);
    QToolTip::showText(static_cast<QHelpEvent *>(event)->globalPos(), plainToolTip(text()), this);
    return true;
}

void Label::paintEvent(QPaintEvent * /*event*/) {
    QPainter painter(this);
    painter.setPen(toneColor(m_tone, palette()));
    const auto flags = static_cast<int>(QStyle::visualAlignment(layoutDirection(), alignment()));
    if (wordWrap())
        painter.drawText(contentsRect(), flags | Qt::TextWordWrap, text());
    else
        painter.drawText(contentsRect(), flags, fontMetrics().elidedText(text(), Qt::ElideRight, width() + 1));
}

Label *paragraph(const QString &text, Tone tone) {
    auto *label = new Label(text, tone);
    label->setWordWrap(true);
    return label;
}

Emblem::Emblem(int side, Mark mark) : m_mark(mark) {
    setFixedSize(side, side);
}

void Emblem::setMark(Mark mark) {
    if (std::exchange(m_mark, mark) != mark)
        update();
}

void Emblem::paintEvent(QPaintEvent * /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    painter.setBrush(toneWash(m_mark.tone, palette()));
    painter.drawEllipse(rect());
    const qreal inset = width() * 0.24;
    paintGlyph(painter, QRectF(rect()).adjusted(inset, inset, -inset, -inset), m_mark.glyph,
               toneColor(m_mark.tone, palette()));
}

} // namespace lastcall::ui
