#include "ui/style/buttons.h"

#include "ui/style/labels.h"

#include <QPainter>
#include <QStyle>

namespace lastcall::ui {
namespace {

constexpr int buttonGlyphSide = 16;
constexpr int buttonGlyphGap = 6;

} // namespace

bool showsFocus(const QWidget &widget) {
    return widget.hasFocus() && widget.window()->testAttribute(Qt::WA_KeyboardFocusChange);
}

Button::Button(const QString &text, Glyph glyph, Look look) : QPushButton(text), m_glyph(glyph), m_look(look) {
    setAttribute(Qt::WA_Hover);
    setAutoDefault(false);
    setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
    setLook(look);
}

void Button::setLook(Look look) {
    m_look = look;
    if (look == Look::IconOnly && toolTip().isEmpty())
        setToolTip(text());
    updateGeometry();
    update();
}

void Button::setKeys(const QKeySequence &keys) {
    setShortcut(keys);
    setToolTip(tr("%1 (%2)").arg(text(), keys.toString(QKeySequence::NativeText)));
}

void Button::rename(const QString &text) {
    if (text == this->text())
        return;
    const QKeySequence keys = shortcut();
    setText(text);
    setKeys(keys);
}

int Button::contentWidth() const {
    if (m_look == Look::IconOnly)
        return buttonGlyphSide;
    return fontMetrics().size(Qt::TextShowMnemonic, text()).width() +
           (m_glyph == Glyph::None ? 0 : buttonGlyphSide + buttonGlyphGap);
}

QSize Button::sizeHint() const {
    const int height = std::max(30, fontMetrics().height() + 12);
    if (m_look == Look::IconOnly)
        return {height, height};
    return {m_look == Look::Quiet ? contentWidth() + 18 : std::max(80, contentWidth() + 28), height};
}

void Button::paintEvent(QPaintEvent * /*event*/) {
    const QColor text = toneColor(Tone::Normal, palette());
    const bool framed = m_look != Look::Quiet && m_look != Look::IconOnly;
    const bool filled = m_look == Look::Primary && isEnabled();
    QColor ink = text;
    if (!isEnabled())
        ink = blend(text, palette().color(QPalette::Window), 0.62F);
    else if (filled)
        ink = palette().color(QPalette::Active, QPalette::HighlightedText);
    else if (m_look == Look::Danger || isChecked())
        ink = toneColor(isChecked() ? Tone::Accent : Tone::Bad, palette());

    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    const QRectF frame = QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5);
    const auto fill = [&](const QBrush &brush, const QPen &pen) {
        painter.setPen(pen);
        painter.setBrush(brush);
        painter.drawRoundedRect(frame, 6, 6);
    };
    if (filled)
        fill(palette().color(QPalette::Active, QPalette::Highlight), Qt::NoPen);
    else if (framed)
        fill(isEnabled() ? palette().base() : Qt::NoBrush, blend(lineColor(palette()), text, isEnabled() ? 0.08F : 0));
    else if (isChecked())
        fill(toneWash(Tone::Accent, palette()), Qt::NoPen);
    if (isEnabled() && (underMouse() || isDown()))
        fill(QColor(ink.red(), ink.green(), ink.blue(), isDown() ? 44 : 20), Qt::NoPen);
    if (showsFocus(*this)) {
        painter.setPen(QPen(filled ? text : toneColor(Tone::Accent, palette()), 2));
        painter.setBrush(Qt::NoBrush);
        painter.drawRoundedRect(frame.adjusted(0.5, 0.5, -0.5, -0.5), 5.5, 5.5);
    }

    QRect content(m_centred ? (width() - contentWidth()) / 2 : 10, 0, contentWidth() + 2, height());
    if (m_glyph != Glyph::None) {
        const QRect box(content.left(), 0, buttonGlyphSide, height());
        paintGlyph(painter, QStyle::visualRect(layoutDirection(), rect(), box), m_glyph,
                   ink == text ? blend(text, palette().color(QPalette::Window), 0.2F) : ink);
        content.setLeft(box.right() + 1 + buttonGlyphGap);
    }
    painter.setPen(ink);
    if (m_look != Look::IconOnly)
        painter.drawText(QStyle::visualRect(layoutDirection(), rect(), content),
                         Qt::AlignVCenter | Qt::TextHideMnemonic, this->text());
}

Tabs::Tabs(const QStringList &titles) {
    setExpanding(false);
    setDrawBase(false);
    setUsesScrollButtons(false);
    setFont(scaledFont(font(), 1.05));
    for (const QString &title : titles)
        addTab(title);
}

QSize Tabs::tabSizeHint(int index) const {
    return {QFontMetrics(scaledFont(font(), 1, true)).horizontalAdvance(tabText(index)) + 28,
            std::max(minimumHeight(), fontMetrics().height() + 18)};
}

void Tabs::paintEvent(QPaintEvent * /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.fillRect(0, height() - 1, width(), 1, lineColor(palette()));
    for (int index = 0; index < count(); ++index) {
        const QRect box = tabRect(index);
        const bool chosen = index == currentIndex();
        painter.setFont(scaledFont(font(), 1, chosen));
        painter.setPen(toneColor(chosen ? Tone::Normal : Tone::Muted, palette()));
        painter.drawText(box, Qt::AlignCenter, tabText(index));
        if (!chosen)
            continue;
        painter.fillRect(box.left(), height() - 2, box.width(), 2, toneColor(Tone::Accent, palette()));
        painter.setPen(QPen(toneColor(Tone::Accent, palette()), 2));
        if (showsFocus(*this))
            painter.drawRoundedRect(box.adjusted(2, 3, -2, -5), 5, 5);
    }
}

} // namespace lastcall::ui
